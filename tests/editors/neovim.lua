-- A user's session. It leaves what it saw on stdout, and the corrected file on disk.
local runtime, file = unpack(arg)
vim.opt.runtimepath:append(runtime)
vim.lsp.enable("whichword")

local function wait_for(what, condition)
  assert(vim.wait(90000, condition, 20), "timed out waiting for " .. what)
end

local function squiggles(count)
  wait_for(count .. " diagnostics", function()
    return #vim.diagnostic.get(0) == count
  end)
  return vim.diagnostic.get(0)
end

local function choose(line, title)
  vim.ui.select = function(items, options, on_choice)
    on_choice(vim.iter(items):find(function(item)
      return vim.startswith(options.format_item(item), title)
    end))
  end
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  vim.lsp.buf.code_action()
end

local seen = {}
vim.cmd.edit(file)
local first = squiggles(4)[1]
seen.message = first.message
seen.word = vim.api.nvim_buf_get_text(0, first.lnum, first.col, first.end_lnum, first.end_col, {})[1]

vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
vim.lsp.buf.hover()
wait_for("the hover", function()
  return vim.b.lsp_floating_preview ~= nil
end)
seen.hover = table.concat(vim.fn.getbufline(vim.fn.winbufnr(vim.b.lsp_floating_preview), 1, "$"))

choose(1, "Change")
squiggles(3)
choose(5, "Ignore")
squiggles(2)

local client = vim.lsp.get_clients({ name = "whichword" })[1]
client.settings = { whichword = { severity = "error" } }
client:notify("workspace/didChangeConfiguration", { settings = client.settings })
wait_for("the new severity", function()
  return squiggles(2)[1].severity == vim.diagnostic.severity.ERROR
end)

choose(3, "Fix all")
squiggles(0)
vim.cmd.write()

vim.cmd.checkhealth("whichword")
seen.health = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
io.stdout:write(vim.json.encode(seen))
