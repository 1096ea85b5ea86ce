-- In Neovim, starts rpl-lsp for RPL files. g:rpl_lsp_command replaces the command, and an empty
-- list turns this off.
local client

local function attach(event)
  local command = vim.g.rpl_lsp_command or { "rpl-lsp" }
  if #command == 0 or vim.fn.executable(command[1]) == 0 then
    return
  end
  local settings = { name = "rpl-lsp", cmd = command, root_dir = vim.fn.getcwd() }
  if vim.lsp.start then
    vim.lsp.start(settings)
    return
  end
  -- Neovim 0.7
  if not (client and vim.lsp.get_client_by_id(client)) then
    client = vim.lsp.start_client(settings)
  end
  vim.lsp.buf_attach_client(event.buf, client)
  vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.bo[event.buf].tagfunc = "v:lua.vim.lsp.tagfunc"
end

vim.api.nvim_create_autocmd("FileType", { pattern = "rpl", callback = attach })
