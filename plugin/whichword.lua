if vim.g.loaded_whichword then
  return
end
vim.g.loaded_whichword = true

if vim.fn.has("nvim-0.11") == 1 then
  vim.lsp.enable("whichword")
  local _ = vim.lsp.config.whichword -- Loading the config defines :Whichword.
else
  vim.notify("whichword needs Neovim 0.11 or later", vim.log.levels.WARN)
end
