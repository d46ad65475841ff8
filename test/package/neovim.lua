-- Edits main.xq through Neovim's own client, and prints what it saw as JSON.

local function session()
  local seen = {}
  local function wait(what, test)
    assert(vim.wait(30000, test, 10), 'timed out waiting for ' .. what)
  end

  vim.cmd('edit main.xq')
  local buffer = vim.api.nvim_get_current_buf()
  local config = { name = 'xqup', cmd = { vim.env.NODE, vim.env.XQUP, 'lsp', '--stdio' }, root_dir = vim.fn.getcwd() }
  local id = (vim.lsp.start or vim.lsp.start_client)(config)
  vim.lsp.buf_attach_client(buffer, id)

  local function ask(method, line, character, more)
    local place = { line = line, character = character }
    local about = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, position = place, range = { start = place, ['end'] = place } }
    local answer = vim.lsp.buf_request_sync(buffer, 'textDocument/' .. method, vim.tbl_extend('force', about, more or {}), 30000)[id]
    return assert(answer.result, vim.inspect(answer))
  end
  local function diagnostics(count)
    wait(count .. ' diagnostics', function() return #vim.diagnostic.get(buffer) == count end)
    return vim.tbl_map(function(each) return { each.code, each.lnum, each.col } end, vim.diagnostic.get(buffer))
  end

  seen.opened = diagnostics(1)
  local fix = ask('codeAction', 2, 15, { context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  diagnostics(0)

  seen.hover = ask('hover', 1, 24).contents.value
  seen.definition = vim.fn.fnamemodify(vim.uri_to_fname(ask('definition', 1, 24)[1].uri), ':t')

  vim.cmd('normal! GA[$')
  seen.typed = diagnostics(1)
  seen.completions = vim.tbl_map(function(item) return item.label end, ask('completion', 2, 24))
  vim.cmd('normal! Aa]')
  diagnostics(0)

  vim.lsp.util.apply_workspace_edit(ask('rename', 1, 24, { newName = 'stale' }), 'utf-16')
  vim.cmd('silent wall')
  return seen
end

local succeeded, result = pcall(session)
io.stdout:write(vim.fn.json_encode(result))
vim.cmd(succeeded and 'qall!' or 'cquit')
