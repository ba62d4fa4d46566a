-- A session at the keyboard. It leaves what it saw on stdout.
local seen, session = { said = {} }, nil

local function wait_for(what, condition)
  local deadline = vim.uv.now() + 90000
  repeat
    assert(vim.uv.now() < deadline, "timed out waiting for " .. what .. vim.inspect(seen))
    vim.defer_fn(function()
      coroutine.resume(session)
    end, 20)
    coroutine.yield()
  until condition()
end

local function press(keys, what, condition)
  vim.api.nvim_input(keys)
  wait_for(what, condition)
end

local function answer(key, title)
  press(key, title, function()
    return vim.wo.statusline:find(title, 1, true)
  end)
end

local function listed()
  return vim.tbl_map(function(item)
    return vim.fs.basename(vim.fn.bufname(item.bufnr))
  end, vim.fn.getqflist())
end

local function squiggles(count)
  return function()
    return #vim.diagnostic.get(0) == count and #vim.lsp.get_clients({ bufnr = 0 }) == 1
  end
end

local function said(part)
  return function()
    return (seen.said[#seen.said] or ""):find(part, 1, true)
  end
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

local function run()
  press(":Whichword workspace<CR>", "the workspace", said("6 found"))
  seen.listed = listed()
  press(":cc 2<CR>", "the note", squiggles(4))

  answer(":Whichword proofread<CR>", "1 of 4")
  seen.panel = lines()
  answer("y", "2 of 4")
  answer("<CR>", "3 of 4")
  answer("b", "2 of 4")
  answer("n", "3 of 4")
  answer("i", "4 of 4")
  answer("y", "Done: 2 changed, 1 ignored, 1 skipped")
  press("q", "the end of the pass", squiggles(1))
  seen.proofread = table.concat(lines(), "\n") .. "\n"
  wait_for("the list to follow", function()
    return #listed() == 3
  end)
  press("u", "the undoing", squiggles(2))
  seen.undone = table.concat(lines(), "\n") .. "\n"

  vim.ui.select = function(items, options, on_choice)
    seen.ignored = options.format_item(items[1])
    on_choice(items[1])
  end
  press(":Whichword ignored<CR>", "the ignore to go", squiggles(3))

  for _, file in ipairs({ "plain.txt", "++ff=mac mac.txt" }) do
    press(":split " .. file .. "<CR>", file, squiggles(1))
    press(":Whichword fixall<CR>", "the fix", squiggles(0))
    vim.cmd("silent write")
  end
  press(":Whichword sensitivity high<CR>", "the sensitivity", said("sensitivity"))
end

vim.notify = function(message)
  table.insert(seen.said, message)
end
session = coroutine.create(function()
  local ok, problem = pcall(run)
  io[ok and "stdout" or "stderr"]:write(ok and vim.json.encode(seen) or problem)
  vim.cmd(ok and "quitall!" or "cquit")
end)
vim.schedule(function()
  coroutine.resume(session)
end)
