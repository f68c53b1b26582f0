-- Turns tables into bytes and back, in the format that docs/lua.md gives. Keys are sorted, so what is unchanged gives
-- the same bytes.
storing = {}

local next, type, mathType, format, match, sub = next, type, math.type, string.format, string.match, string.sub

local VERSION = "1"
local LONGEST = 64 * 1024
local UNUSUAL = { inf = math.huge, ["-inf"] = -math.huge, nan = 0 / 0 }

local function stepTo(key)
  if type(key) == "string" and match(key, "^[%a_][%w_]*$") then return "." .. sub(key, 1, 60) end
  local x, y = positions.open(key)
  return "[" .. (x and format("pos(%d, %d)", x, y) or records.show(key)) .. "]"
end

local function refuse(out, depth, why)
  local path = out.name
  for i = 1, math.min(depth, 20) do path = path .. stepTo(out.path[i]) end
  error(path .. (depth > 20 and "…" or "") .. " cannot be stored: " .. why)
end

local function put(out, text)
  out.size = out.size + #text
  if out.size > LONGEST then refuse(out, 0, "it takes more than " .. LONGEST .. " bytes. Spread it over chunk_data.") end
  out[#out + 1] = text
end

local function number(value)
  if mathType(value) == "integer" then return "i" .. value .. ";" end
  if value ~= value then return "dnan;" end
  return format("d%a;", value)
end

--- Numbers, strings, positions and booleans in their order, and then the rest. Nil if they could never fit.
local function keysOf(object)
  local keys, strings, places, rest = {}, {}, {}, {}
  for key in next, object do
    local kind = type(key)
    if kind == "number" then
      keys[#keys + 1] = key
    elseif kind == "string" then
      strings[#strings + 1] = key
    else
      local x, y = positions.open(key)
      if x then
        places[#places + 1] = x << 32 | y + 0x80000000
      elseif kind ~= "boolean" then
        rest[#rest + 1] = key
      end
    end
  end
  guard.spend(20 * (#keys + #strings + #places))
  if #keys + #strings + #places > LONGEST // 4 then return nil end
  table.sort(keys)
  table.sort(strings)
  table.sort(places)
  table.move(strings, 1, #strings, #keys + 1, keys)
  for _, place in ipairs(places) do keys[#keys + 1] = globals.pos(place // (1 << 32), (place & 0xFFFFFFFF) - 0x80000000) end
  for _, truth in ipairs({ false, true }) do
    if rawget(object, truth) ~= nil then keys[#keys + 1] = truth end
  end
  return table.move(rest, 1, #rest, #keys + 1, keys)
end

local putValue

local function putTable(out, object, depth)
  out.count = out.count + 1
  out.numbers[object] = out.count
  put(out, "{")
  for _, key in ipairs(keysOf(object) or refuse(out, depth, "it has too many keys. Spread them over chunk_data.")) do
    out.path[depth + 1] = key
    putValue(out, key, depth + 1)
    putValue(out, rawget(object, key), depth + 1)
  end
  put(out, "}")
end

function putValue(out, value, depth)
  local kind = type(value)
  if kind == "number" then return put(out, number(value)) end
  if kind == "string" then return put(out, "s" .. #value .. ":" .. value) end
  if kind == "boolean" then return put(out, value and "t" or "f") end
  if kind ~= "table" then refuse(out, depth, "it is a " .. kind) end
  if out.numbers[value] then return put(out, "r" .. out.numbers[value] .. ";") end
  local x, y = positions.open(value)
  if x then return put(out, "p" .. x .. "," .. y .. ";") end
  local sealed = records.nameOf(value)
  if sealed then refuse(out, depth, "it is " .. sealed .. ". Store its name, or its numbers.") end
  putTable(out, value, depth)
end

--- The name begins the path in an error. An empty table gives no bytes.
function storing.pack(object, name)
  if next(object) == nil then return "" end
  local out = { VERSION, name = name, size = #VERSION, path = {}, numbers = {}, count = 0 }
  putValue(out, object, 0)
  return table.concat(out)
end

function storing.unpack(bytes, name)
  if bytes == "" then return {} end
  local at, objects, value = #VERSION + 1, {}, nil

  local function sound(part)
    return part or error(name .. " is damaged at byte " .. at .. ", or from a newer Evertile. It is left as it is.")
  end

  local function upTo(pattern)
    local text, after = match(bytes, pattern, at)
    at = sound(after)
    return text
  end

  local function integer(pattern) return sound(math.tointeger(tonumber(upTo(pattern)))) end

  local function object()
    local result = {}
    objects[#objects + 1] = result
    while sub(bytes, at, at) ~= "}" do
      local key = value()
      result[key] = value()
    end
    at = at + 1
    return result
  end

  function value()
    local tag = sub(bytes, at, at)
    at = at + 1
    if tag == "i" then return integer("^(-?%d+);()") end
    if tag == "s" then
      local length = integer("^(%d+):()")
      at = at + length
      return guard.admitted(sub(bytes, at - length, at - 1))
    end
    if tag == "t" or tag == "f" then return tag == "t" end
    if tag == "{" then return object() end
    if tag == "p" then return globals.pos(integer("^(-?%d+),()"), integer("^(-?%d+);()")) end
    if tag == "r" then return sound(objects[integer("^(%d+);()")]) end
    sound(tag == "d")
    local text = upTo("^([^;]+);()")
    return sound(UNUSUAL[text] or tonumber(text))
  end

  sound(sub(bytes, 1, at) == VERSION .. "{")
  local result = value()
  sound(at == #bytes + 1)
  return result
end
