-- Types real_editors.py's page in Insert mode, and prints the words flagged after each key.
local plan = vim.json.decode(vim.env.PLAN)
local shown = {}

local function flagged()
  return vim.tbl_map(function(found)
    return vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]
  end, vim.diagnostic.get(0))
end

local typist
local function sleep(seconds)
  vim.defer_fn(typist, seconds * 1000)
  coroutine.yield()
end

typist = coroutine.wrap(function()
  repeat
    sleep(plan.pause)
  until vim.lsp.get_clients({ name = "whichword" })[1]
  vim.api.nvim_input("i")
  for key in plan.page:gmatch(".") do
    vim.api.nvim_input(key)
    sleep(plan.key)
    table.insert(shown, flagged())
  end
  sleep(plan.pause)
  table.insert(shown, flagged())
  io.stdout:write(vim.json.encode(shown))
  vim.cmd("quitall!")
end)
typist()
