autocmd BufNewFile,BufRead *.rpl set filetype=rpl
