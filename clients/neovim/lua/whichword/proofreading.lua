-- Shows the steps of the server's proofreading pass in a window below, and sends it the keys.
local lsp = require("whichword.client")

local M = {}

local marks = vim.api.nvim_create_namespace("whichword.proofreading")
local SAME_AS = { ["<Esc>"] = "q", ["<C-c>"] = "q", ["<Space>"] = "n", ["1"] = "y", u = "b" }
local open_panel

--- Each line is a list of pieces of text, with their highlight groups.
local function lines_of(step)
  local lines, finding = {}, step.finding
  if finding then
    local before, words, after = unpack(finding.sentence)
    table.insert(lines, { { before }, { words, "WhichwordCurrent" }, { after } })
    for _, line in ipairs(finding.explanation) do
      table.insert(lines, { { line, "Comment" } })
    end
    table.insert(lines, {})
  end
  for _, choice in ipairs(step.choices) do
    table.insert(lines, { { " " .. choice.key .. "  ", "Special" }, { choice.label } })
  end
  return lines
end

local function draw(panel, step)
  local buffer, lines = vim.api.nvim_win_get_buf(panel), lines_of(step)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_clear_namespace(buffer, marks, 0, -1)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.fn["repeat"]({ "" }, #lines))
  for row, pieces in ipairs(lines) do
    local column = 0
    for _, piece in ipairs(pieces) do
      local text, group = unpack(piece)
      vim.api.nvim_buf_set_text(buffer, row - 1, column, row - 1, column, { text })
      local span = { end_col = column + #text, hl_group = group }
      vim.api.nvim_buf_set_extmark(buffer, marks, row - 1, column, span)
      column = column + #text
    end
  end
  vim.bo[buffer].modifiable = false
  vim.wo[panel][0].statusline = " whichword: " .. step.title:gsub("%%", "%%%%")
  local rows = vim.api.nvim_win_text_height(panel, {}).all
  vim.api.nvim_win_set_height(panel, math.min(rows, math.floor(vim.o.lines * 0.6)))
  vim.api.nvim_win_set_cursor(panel, { 1, 0 })
end

local function point_at(window, buffer, range, encoding)
  local function place(position)
    local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1]
    return { position.line, vim.str_byteindex(line or "", encoding, position.character, false) }
  end
  local first = place(range.start)
  vim.hl.range(buffer, marks, "WhichwordCurrent", first, place(range["end"]))
  if vim.api.nvim_win_is_valid(window) and vim.api.nvim_win_get_buf(window) == buffer then
    vim.api.nvim_win_set_cursor(window, { first[1] + 1, first[2] })
    vim.api.nvim_win_call(window, function()
      vim.cmd("normal! zvzz")
    end)
  end
end

--- Leaving it stops the pass, as "q" does.
local function new_panel(on_key)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden = "wipe"
  local panel = vim.api.nvim_open_win(buffer, true, { split = "below", win = -1, style = "minimal" })
  vim.bo[buffer].filetype = "whichword"
  vim.wo[panel][0].wrap, vim.wo[panel][0].linebreak = true, true
  local keys = vim.split("y n i p a b h q 2 3 4 5 6 7 8 9 <CR>", " ")
  for _, key in ipairs(vim.list_extend(keys, vim.tbl_keys(SAME_AS))) do
    vim.keymap.set("n", key, function()
      on_key(SAME_AS[key] or key)
    end, { buffer = buffer, nowait = true })
  end
  local leave = vim.schedule_wrap(function()
    on_key("q")
  end)
  vim.api.nvim_create_autocmd("BufLeave", { buffer = buffer, callback = leave })
  return panel
end

--- Inside `lsp.async`.
function M.start(client, buffer, harder)
  if open_panel then
    return
  end
  vim.api.nvim_set_hl(0, "WhichwordCurrent", { link = "IncSearch", default = true })
  local uri, window = vim.uri_from_bufnr(buffer), vim.api.nvim_get_current_win()
  local pass, is_listening, is_stopped = coroutine.running(), false, false

  -- A key that comes before its step is dropped, so that nothing is accepted unseen.
  local function press(key)
    is_stopped = is_stopped or key == "q"
    if is_listening then
      is_listening = false
      coroutine.resume(pass, key)
    end
  end
  open_panel = new_panel(press)

  local function key_for(step)
    draw(open_panel, step)
    vim.api.nvim_buf_clear_namespace(buffer, marks, 0, -1)
    if step.finding then
      point_at(window, buffer, step.finding.range, client.offset_encoding)
    end
    is_listening = true
    local timer = step.waiting and vim.fn.timer_start(200, function()
      press("")
    end)
    local key = coroutine.yield()
    vim.fn.timer_stop(timer or -1)
    return key == "<CR>" and (step.waiting and "" or step.choices[1].key) or key
  end

  local ok, problem = pcall(function()
    repeat
      local step = lsp.run(client, "proofread", uri)
      local key = is_stopped and "q" or harder and "h" or key_for(step)
      harder = false
      -- Setting this closes the undo step, so that each change has its own.
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("let &l:undolevels = &l:undolevels")
      end)
    until not lsp.run(client, "answerProofreading", uri, key)
  end)

  local was_inside = vim.api.nvim_get_current_win() == open_panel
  pcall(vim.api.nvim_win_close, open_panel, true)
  pcall(vim.api.nvim_buf_clear_namespace, buffer, marks, 0, -1)
  open_panel = nil
  if was_inside then
    pcall(vim.api.nvim_set_current_win, window)
  end
  if not ok then
    error(problem, 0)
  end
end

return M
