std = "luajit"
globals = { "vim" }
exclude_files = { "vscode" }
