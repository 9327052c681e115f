"""What `import sumner` adds on a computer. Nothing in this folder is installed on a board."""
