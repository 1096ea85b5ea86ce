if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1
scriptencoding utf-8

setlocal commentstring=@\ %s comments=:@ matchpairs+=«:»
let b:undo_ftplugin = 'setlocal commentstring< comments< matchpairs<'
