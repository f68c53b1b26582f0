-- The string library for scripts. What is taken over as it is does work in proportion to its arguments.
strings = {}
for name in string.gmatch("byte char len lower packsize reverse sub unpack upper", "%S+") do
  strings[name] = string[name]
end

local select, type, sub, search = select, type, string.sub, patterns.search
local admitted = guard.admitted

local LONGEST_NUMBER = 512

local function badArgument(position, name, wanted, value)
  error(string.format("bad argument #%d to '%s' (%s expected, got %s)", position, name, wanted, type(value)))
end

local function text(value, position, name)
  if type(value) == "string" then return value end
  return type(value) == "number" and tostring(value) or badArgument(position, name, "string", value)
end

local function integer(value, position, name)
  return math.tointeger(value) or badArgument(position, name, "integer", value)
end

local function sizeOf(value)
  return type(value) == "string" and #value or LONGEST_NUMBER
end

function strings.rep(piece, times, between)
  piece, times = text(piece, 1, "rep"), integer(times, 2, "rep")
  between = between == nil and "" or text(between, 3, "rep")
  if #piece + #between == 0 then return "" end
  guard.admit((#piece + #between + 0.0) * times - #between)
  return string.rep(piece, times, between)
end

function strings.format(form, ...)
  form = text(form, 1, "format")
  local values, count, size = { ... }, select("#", ...), #form
  -- %q may write a byte as four.
  local growth = string.find(form, "%q", 1, true) and 4 or 1
  for i = 1, count do
    local meta = type(values[i]) == "table" and debug.getmetatable(values[i])
    if meta and (rawget(meta, "__tostring") or rawget(meta, "__name")) then values[i] = tostring(values[i]) end
    size = size + sizeOf(values[i]) * growth
  end
  guard.reserve(size)
  return admitted(string.format(form, table.unpack(values, 1, count)))
end

function strings.pack(form, ...)
  form = text(form, 1, "pack")
  local size = #form * 32
  for width in string.gmatch(form, "c(%d+)") do size = size + tonumber(width .. ".0") end
  for _, value in pairs({ ... }) do size = size + sizeOf(value) end
  guard.reserve(size)
  return admitted(string.pack(form, ...))
end

local function arguments(name, subject, pattern, from)
  subject, pattern = text(subject, 1, name), text(pattern, 2, name)
  from = from == nil and 1 or integer(from, 3, name)
  if from < 0 then from = #subject + from + 1 end
  return subject, pattern, from < 1 and 1 or from
end

--- The captures of a search, or else the whole match.
local function captures(subject, first, last, ...)
  if not first then return nil end
  if ... then return ... end
  return sub(subject, first, last)
end

function strings.find(subject, pattern, from, plain)
  subject, pattern, from = arguments("find", subject, pattern, from)
  if from > #subject + 1 then return nil end
  if plain or not string.find(pattern, "[%^$*+?.(%[%%-]") then return patterns.plain(subject, pattern, from) end
  return search(subject, pattern, from)
end

function strings.match(subject, pattern, from)
  subject, pattern, from = arguments("match", subject, pattern, from)
  if from > #subject + 1 then return nil end
  return captures(subject, search(subject, pattern, from))
end

--- A function that gives each search's results in turn. An empty match right after another match does not count.
local function matches(subject, pattern, from)
  local previous
  local function advance(first, last, ...)
    if not first then return nil end
    if last == previous then
      if first > #subject then return nil end
      return advance(search(subject, pattern, first + 1))
    end
    from, previous = last + 1, last
    return first, last, ...
  end
  return function()
    if from <= #subject + 1 then return advance(search(subject, pattern, from)) end
  end
end

function strings.gmatch(subject, pattern, from)
  subject, pattern, from = arguments("gmatch", subject, pattern, from)
  local nextMatch = matches(subject, sub(pattern, 1, 1) == "^" and "%" .. pattern or pattern, from)
  return function() return captures(subject, nextMatch()) end
end

local function expand(template, whole, ...)
  local values, size = { [0] = whole, ... }, 0
  return (string.gsub(template, "%%(.?)", function(mark)
    if mark == "%" then return mark end
    local value = values[tonumber(mark) or error("invalid use of '%' in replacement string")]
    size = size + sizeOf(value or error("invalid capture index %" .. mark .. " in replacement string"))
    guard.reserve(size)
    return value
  end))
end

local function replacementOf(how, subject, first, last, ...)
  local value
  if type(how) == "function" then
    value = how(captures(subject, first, last, ...))
  elseif type(how) == "table" then
    value = how[captures(subject, first, last, ...)]
  elseif string.find(how, "%", 1, true) then
    value = expand(how, sub(subject, first, last), captures(subject, first, last, ...))
  else
    value = how
  end
  if value and type(value) ~= "string" and type(value) ~= "number" then
    error("invalid replacement value (a " .. type(value) .. ") in 'gsub'")
  end
  return value or sub(subject, first, last)
end

function strings.gsub(subject, pattern, how, most)
  subject, pattern = arguments("gsub", subject, pattern)
  if type(how) ~= "function" and type(how) ~= "table" then how = text(how, 3, "gsub") end
  most = most == nil and math.maxinteger or integer(most, 4, "gsub")
  if type(how) == "string" and (#subject + 1) * #how <= guard.STEPS and patterns.isQuick(pattern, #subject) then
    guard.spend(#subject * #how)
    local result, count = string.gsub(subject, pattern, how, most)
    return admitted(result), count
  end
  if sub(pattern, 1, 1) == "^" then most = math.min(most, 1) end
  local nextMatch, pieces, count, rest = matches(subject, pattern, 1), {}, 0, 1
  local function replace(first, last, ...)
    if not first then return false end
    pieces[2 * count + 1] = sub(subject, rest, first - 1)
    pieces[2 * count + 2] = replacementOf(how, subject, first, last, ...)
    count, rest = count + 1, last + 1
    return true
  end
  while count < most and replace(nextMatch()) do end
  pieces[2 * count + 1] = sub(subject, rest)
  return tables.concat(pieces), count
end
