-- Edits order.xml in the current folder through Neovim's language client, and writes what it saw to seen.json.
local PATIENCE_MS = 20000
local seen = { version = "Neovim " .. vim.version().major .. "." .. vim.version().minor }

local function line(buffer, row)
  return vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]
end

-- Each diagnostic as its severity and the text that it underlines, once there are that many.
local function findings(buffer, count)
  vim.wait(PATIENCE_MS, function() return #vim.diagnostic.get(buffer) == count end, 20)
  local all = vim.diagnostic.get(buffer)
  table.sort(all, function(a, b) return a.lnum < b.lnum end)
  return vim.tbl_map(function(each)
    return vim.diagnostic.severity[each.severity] .. " " .. line(buffer, each.lnum):sub(each.col + 1, each.end_col)
  end, all)
end

local function replace(buffer, old, new)
  for row, text in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, true)) do
    local first, last = text:find(old, 1, true)
    if first then return vim.api.nvim_buf_set_text(buffer, row - 1, first - 1, row - 1, last, { new }) end
  end
  error(old .. " is not in the buffer")
end

local function session()
  vim.o.hidden = true
  vim.o.virtualedit = "onemore"
  vim.cmd("edit order.xml")
  local document = vim.api.nvim_get_current_buf()
  local id = vim.lsp.start_client({
    name = "relaxng",
    cmd = { vim.env.NODE, vim.env.MAIN, "lsp" },
    root_dir = vim.fn.getcwd(),
    init_options = { schemas = { ["*.xml"] = { "order.rnc", "order.sch" } } },
    on_exit = function(status) seen.status = status end,
  })
  vim.lsp.buf_attach_client(document, id)

  -- Asks about the place where a regular expression matches.
  local function ask(method, pattern)
    vim.fn.search(pattern, "cw")
    local params = vim.lsp.util.make_position_params(0, "utf-16")
    params.range = { start = params.position, ["end"] = params.position }
    params.context = method == "codeAction" and { diagnostics = {} } or nil
    return vim.lsp.buf_request_sync(document, "textDocument/" .. method, params, PATIENCE_MS)[id].result
  end

  seen.opened = findings(document, 2)
  vim.lsp.util.apply_workspace_edit(ask("codeAction", ",50")[1].edit, "utf-16")
  seen.fixedLine = line(document, 3)
  seen.fixed = findings(document, 1)

  replace(document, ">30<", ">3<")
  vim.cmd("silent write")
  seen.saved = findings(document, 0)
  seen.hover = ask("hover", "price").contents.value

  vim.api.nvim_buf_set_lines(document, 5, 5, true, { "  <" })
  seen.typing = findings(document, 1)
  local items = ask("completion", "<\\zs$")
  seen.offered = vim.tbl_map(function(item) return item.label end, items)
  vim.lsp.util.apply_text_edits({ items[2].textEdit }, document, "utf-16")
  seen.completedLine = line(document, 5):gsub("%${%d+}", "")
  findings(document, 0)

  vim.fn.writefile(vim.tbl_map(function(text) return (text:gsub("element note", "element remark")) end, vim.fn.readfile("order.rnc")), "order.rnc")
  seen.reloaded = findings(document, 1)
  vim.api.nvim_buf_set_lines(document, 5, 6, true, {})
  findings(document, 0)

  vim.lsp.util.jump_to_location(ask("definition", "price"), "utf-16")
  seen.definition = vim.fn.expand("%:t") .. ": " .. vim.fn.getline(".")
  local schema = vim.api.nvim_get_current_buf()
  vim.lsp.buf_attach_client(schema, id)
  replace(schema, "xsd:dateTime", "xsd:nope")
  seen.schemaErrors = findings(schema, 1)
  seen.withBrokenSchema = findings(document, 1)

  vim.lsp.stop_client(id)
  vim.wait(PATIENCE_MS, function() return seen.status ~= nil end, 20)
end

local succeeded, failure = xpcall(session, debug.traceback)
if not succeeded then seen.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
