-- Turns tables into bytes and back, in the format that docs/lua.md gives. Keys are sorted, so what is unchanged gives
-- the same bytes.
storing = {}

local next, type, mathType, toInteger = next, type, math.type, math.tointeger
local byte, format, match, sub = string.byte, string.format, string.match, string.sub

local VERSION = "1"
local LONGEST = 64 * 1024
local TOO_LONG = "it takes more than " .. LONGEST .. " bytes. Spread it over chunk_data."
local CLOSE = byte("}")
local UNUSUAL = { inf = math.huge, ["-inf"] = -math.huge, nan = 0 / 0 }

local function stepTo(key)
  if type(key) == "string" and match(key, "^[%a_][%w_]*$") then return "." .. sub(key, 1, 60) end
  local x, y = positions.open(key)
  return "[" .. (x and format("pos(%d, %d)", x, y) or records.show(key)) .. "]"
end

--- Numbers, strings, positions and booleans in their order, and then the rest. Nil if they could never fit.
local function keysOf(object)
  local keys, strings, places, positionAt, rest = {}, {}, {}, {}, {}
  for key in next, object do
    local kind = type(key)
    if kind == "number" then
      keys[#keys + 1] = key
    elseif kind == "string" then
      strings[#strings + 1] = key
    else
      local x, y = positions.open(key)
      if x then
        local place = x << 32 | y + 0x80000000
        places[#places + 1], positionAt[place] = place, key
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
  for _, place in ipairs(places) do keys[#keys + 1] = positionAt[place] end
  for _, truth in ipairs({ false, true }) do
    if rawget(object, truth) ~= nil then keys[#keys + 1] = truth end
  end
  return table.move(rest, 1, #rest, #keys + 1, keys)
end

local function number(value)
  if mathType(value) == "integer" then return "i" .. value .. ";" end
  return value ~= value and "dnan;" or format("d%a;", value)
end

--- The name begins the path in an error. An empty table gives no bytes.
function storing.pack(root, name)
  if next(root) == nil then return "" end
  local pieces, size, path, numbers, tableCount, put = { VERSION }, #VERSION, {}, {}, 0, nil

  local function refuse(depth, why)
    for i = 1, math.min(depth, 20) do name = name .. stepTo(path[i]) end
    error(name .. (depth > 20 and "…" or "") .. " cannot be stored: " .. why)
  end

  --- Puts all but the end of a table that is new, and returns what is left to put.
  local function open(object, depth)
    if numbers[object] then return "r" .. numbers[object] .. ";" end
    local x, y = positions.open(object)
    if x then return "p" .. x .. "," .. y .. ";" end
    local sealed = records.nameOf(object)
    if sealed then refuse(depth, "it is " .. sealed .. ". Store its name, or its numbers.") end
    tableCount = tableCount + 1
    numbers[object], pieces[#pieces + 1], size = tableCount, "{", size + 1
    local keys = keysOf(object) or refuse(0, TOO_LONG)
    for i = 1, #keys do
      path[depth + 1] = keys[i]
      put(keys[i], depth + 1)
      put(rawget(object, keys[i]), depth + 1)
    end
    return "}"
  end

  function put(value, depth)
    local kind = type(value)
    local piece = kind == "number" and number(value)
      or kind == "string" and "s" .. #value .. ":" .. value
      or kind == "boolean" and (value and "t" or "f")
      or kind == "table" and open(value, depth)
      or refuse(depth, "it is a " .. kind)
    pieces[#pieces + 1], size = piece, size + #piece
    if size > LONGEST then refuse(0, TOO_LONG) end
  end

  put(root, 0)
  return table.concat(pieces)
end

function storing.unpack(bytes, name)
  if bytes == "" then return {} end
  local at, objects, value = #VERSION + 1, {}, nil

  local function damaged()
    error(name .. " is damaged at byte " .. at .. ", or from a newer Evertile. It is left as it is.")
  end

  local function object()
    local result = {}
    objects[#objects + 1] = result
    while byte(bytes, at) ~= CLOSE do
      local key = value()
      result[key] = value()
    end
    at = at + 1
    return result
  end

  function value()
    local tag, text, after = match(bytes, "^([isdpr])([^;:]+)[;:]()", at)
    if not tag then
      tag, at = sub(bytes, at, at), at + 1
      if tag == "f" then return false end
      return tag == "t" or tag == "{" and object() or damaged()
    end
    at = after
    if tag == "i" then return toInteger(text) or damaged() end
    if tag == "s" then
      at = at + (toInteger(match(text, "^%d+$") or "") or damaged())
      return guard.admitted(sub(bytes, after, at - 1))
    end
    if tag == "p" then
      local x, y = match(text, "^(-?%d+),(-?%d+)$")
      return x and globals.pos(tonumber(x), tonumber(y)) or damaged()
    end
    return tag == "r" and objects[toInteger(text) or 0] or tag == "d" and (UNUSUAL[text] or tonumber(text)) or damaged()
  end

  local result = sub(bytes, 1, at) == VERSION .. "{" and value()
  return at == #bytes + 1 and result or damaged()
end
