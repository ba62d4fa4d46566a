-- The code is in clients/neovim, which is a runtime folder of its own.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
package.path = ("%s;%s/clients/neovim/lua/?.lua"):format(package.path, root)
return dofile(root .. "/clients/neovim/lsp/whichword.lua")
