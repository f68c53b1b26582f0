-- Writes a script's result as JSON. That may run the script's metamethods, so it is done under the guard.
local LONGEST, DEEPEST = 1 << 20, 100

local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\" }
for code = 0, 31 do ESCAPES[string.char(code)] = string.format("\\u%04x", code) end

local function refuse(out, why)
  error(table.concat(out.path, ".") .. " cannot be written as JSON: " .. why)
end

local function put(out, text)
  out.size = out.size + #text
  if out.size > LONGEST then error("the result is longer than " .. LONGEST .. " bytes of JSON. Return less.") end
  out[#out + 1] = text
end

local function putString(out, text)
  if #text > LONGEST then put(out, text) end
  if not utf8.len(text) then refuse(out, "it is not UTF-8") end
  put(out, '"' .. string.gsub(text, '[\0-\31"\\]', ESCAPES) .. '"')
end

local function putNumber(out, number)
  if number ~= number or math.abs(number) == math.huge then refuse(out, "it is not a finite number") end
  local short = tostring(number)
  put(out, (math.type(number) == "integer" or tonumber(short) == number) and short or string.format("%.17g", number))
end

--- The members by their keys as text, those keys, and whether they are just 1 to n.
local function membersOf(out, object)
  local members, keys, highest = {}, {}, 0
  for key, value in pairs(object) do
    if type(key) ~= "string" and type(key) ~= "number" and not positions.open(key) then
      refuse(out, "one of its keys is " .. records.show(key))
    end
    highest = math.max(highest, math.type(key) == "integer" and key > 0 and key or math.huge)
    key = tostring(key)
    if members[key] ~= nil then refuse(out, "two of its keys read " .. records.show(key)) end
    members[key], keys[#keys + 1] = value, key
  end
  return members, keys, highest == #keys
end

local putValue

local function putTable(out, object)
  if out.open[object] then refuse(out, "it contains itself") end
  if #out.path > DEEPEST then error("the result is nested more than " .. DEEPEST .. " deep") end
  out.open[object] = true
  local members, keys, isList = membersOf(out, object)
  if not isList then table.sort(keys, function(a, b) return a < b end) end
  put(out, isList and "[" or "{")
  for i, key in ipairs(keys) do
    if i > 1 then put(out, ",") end
    if isList then
      key = tostring(i)
    else
      putString(out, key)
      put(out, ":")
    end
    table.insert(out.path, key)
    putValue(out, members[key])
    table.remove(out.path)
  end
  put(out, isList and "]" or "}")
  out.open[object] = nil
end

function putValue(out, value)
  local kind = type(value)
  if kind == "table" then return putTable(out, value) end
  if kind == "string" then return putString(out, value) end
  if kind == "number" then return putNumber(out, value) end
  if kind ~= "boolean" and kind ~= "nil" then refuse(out, "it is a " .. kind) end
  put(out, value == nil and "null" or tostring(value))
end

--- The name begins the path in an error.
function json(value, name)
  local out = { size = 0, path = { name or "result" }, open = {} }
  putValue(out, value)
  return table.concat(out)
end
