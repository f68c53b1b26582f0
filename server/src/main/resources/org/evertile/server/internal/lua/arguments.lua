-- Checks of what scripts pass. Each returns the value, or raises an error that says what the named thing must be.
arguments = {}

local function refuse(name, wanted, value)
  error(name .. " must be " .. wanted .. ", not " .. records.show(value))
end
arguments.refuse = refuse

function arguments.func(value, name)
  return type(value) == "function" and value or refuse(name, "a function", value)
end

function arguments.table(value, name)
  return type(value) == "table" and not getmetatable(value) and value or refuse(name, "a plain table", value)
end

function arguments.number(value, name, least, most)
  if type(value) == "number" and value >= least and value <= most then return value end
  refuse(name, string.format("a number from %s to %s", least, most), value)
end

--- Numbers are taken for their digits, as everywhere in Lua.
function arguments.text(value, name, longest)
  if type(value) == "number" then return tostring(value) end
  if type(value) ~= "string" then refuse(name, "a string", value) end
  local length = #value > 4 * longest and #value or utf8.len(value)
  if not length then error(name .. " must be UTF-8") end
  if length > longest then error(name .. " must have at most " .. longest .. " characters") end
  return value
end

--- Returns the x and the y.
function arguments.position(value, name)
  local x, y = positions.open(value)
  if not x then refuse(name, "a position, as from pos(x, y)", value) end
  return x, y
end

--- Returns a copy of a list of strings.
function arguments.names(value, name, most)
  local names, count = {}, 0
  for _ in next, arguments.table(value, name) do count = count + 1 end
  if count > most then error(name .. " must have at most " .. most .. " names") end
  for i = 1, count do
    if type(value[i]) ~= "string" then refuse(name .. "[" .. i .. "]", "a name", value[i]) end
    names[i] = arguments.text(value[i], name .. "[" .. i .. "]", 256)
  end
  return names
end

function arguments.oneOf(value, name, choices)
  for _, choice in ipairs(choices) do
    if value == choice then return value end
  end
  refuse(name, "one of " .. table.concat(choices, ", "), value)
end

--- A plain table that has no other keys than these.
function arguments.fields(value, name, known)
  for key in next, arguments.table(value, name) do arguments.oneOf(key, "a field of " .. name, known) end
  return value
end
