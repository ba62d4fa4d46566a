-- Tells the server what LSP does not: which lines are on screen, whether a CR ends them, and when
-- a word is finished.
local M = {}

local function tell(buffer, view)
  view.textDocument = { uri = vim.uri_from_bufnr(buffer) }
  for _, client in ipairs(vim.lsp.get_clients({ name = "whichword", bufnr = buffer })) do
    client:notify("whichword/didChangeView", view)
  end
end

local function tell_lines()
  local first, last = vim.fn.line("w0") - 1, vim.fn.line("w$")
  local lines = { start = { line = first, character = 0 }, ["end"] = { line = last, character = 0 } }
  tell(vim.api.nvim_get_current_buf(), { visibleRanges = { lines } })
end

function M.report()
  local group = vim.api.nvim_create_augroup("whichword.view", {})
  vim.api.nvim_create_autocmd({ "BufEnter", "WinScrolled" }, { group = group, callback = tell_lines })
  vim.api.nvim_create_autocmd({ "InsertLeave", "TextChanged" }, {
    group = group,
    callback = function(event)
      tell(event.buf, { leftWord = true })
    end,
  })
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      if vim.bo[event.buf].fileformat == "mac" then
        tell(event.buf, { lineEnd = "\r" })
      end
      tell_lines()
    end,
  })
end

return M
