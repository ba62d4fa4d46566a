local filetypes = {
  -- Prose.
  "asciidoc", "gitcommit", "html", "jjdescription", "mail", "markdown", "markdown.mdx", "mdx",
  "org", "plaintex", "quarto", "rmd", "rst", "tex", "text", "typst",
  -- Code, of which the comments are checked.
  "bash", "c", "clojure", "cmake", "cpp", "cs", "css", "dart", "elixir", "erlang", "go", "haskell",
  "java", "javascript", "javascriptreact", "julia", "kotlin", "lua", "nix", "ocaml", "perl", "php",
  "python", "r", "ruby", "rust", "scala", "sh", "sql", "svelte", "swift", "toml", "typescript",
  "typescriptreact", "vim", "vue", "yaml", "zig", "zsh",
}

---@type vim.lsp.Config
return {
  cmd = { "whichword-ls" },
  filetypes = filetypes,
  root_markers = { "whichword.toml", ".git" },
}
