-- What players and entities have in common: a handle is only an id, and all else is asked of the host each time.
handles = {}

local function weakValues() return setmetatable({}, { __mode = "v" }) end

--- Returns a function that gives the table of an id, or nil if that is not here, and one that says
--- that its owner has been removed on purpose.
local function dataOf(name, get, set)
  local known, Data = weakValues(), {}
  Data.__index = Data

  --- Returns whether it is still its owner's, and that is here.
  function Data:save()
    local isCurrent = known[self.id] == self
    -- If it cannot be stored, the next to ask gets what was stored last.
    if isCurrent then known[self.id] = nil end
    local bytes, stored = storing.pack(self.table, name), get(self.id)
    local isOwned = stored == self.bytes
    if bytes ~= self.bytes then
      self.isSpoiled = self.isSpoiled or coroutines.isUpdating
      if self.isSpoiled then
        error("an update's function may run more than once, so it may change only its table, and not " .. name)
      end
      if not stored and self.isDiscarded then return false end
      if not isOwned then
        error(name .. " was changed after its owner had gone, so that change is lost. Check is_here after a wait.")
      end
      set(self.id, bytes)
      self.bytes = bytes
    end
    if isCurrent then known[self.id] = self end
    return isOwned
  end

  local function open(id)
    local bytes = get(id)
    if not bytes then return nil end
    local data = known[id]
    if not data or data.bytes ~= bytes then
      data = setmetatable({ id = id, bytes = bytes, table = storing.unpack(bytes, name) }, Data)
      known[id] = data
    end
    tasks.open(data)
    return data.table
  end

  local function discard(id)
    if known[id] then known[id].isDiscarded = true end
  end

  return open, discard
end

--- A kind of handle.
--- @param spec table has its `name`; its `methods`; `describe`, `getData` and `setData`, which are the host's; `third`,
--- the field that `describe` returns after x and y; and `gone`, which makes the error from the lasting fields
function handles.kind(spec)
  local Handle, existing = records.kind("a" .. (spec.name == "entity" and "n " or " ") .. spec.name), weakValues()
  local describe, kind = coroutines.calling(spec.describe), {}
  local getData, setData = coroutines.calling(spec.getData), coroutines.calling(spec.setData)
  local openData, discardData = dataOf(spec.name .. ".data", getData, setData)
  kind.discardData = discardData

  --- There is one for each id at a time, so they are equal by value, as table keys too.
  function kind.handle(fields)
    local handle = existing[fields.id] or records.new(Handle, fields)
    existing[fields.id] = handle
    return handle
  end

  --- Its lasting fields, if the value is such a handle.
  function kind.open(value)
    return records.open(Handle, value)
  end

  --- The x, the y and the third field.
  function kind.locate(fields)
    local x, y, third = describe(fields.id)
    if not x then error(spec.gone(fields) .. ". Check is_here after a wait.") end
    return x, y, third
  end

  function Handle.__index(handle, key)
    local fields = kind.open(handle)
    local lasting = spec.methods[key] or fields[key]
    if lasting ~= nil then return lasting end
    if key == "is_here" then return describe(fields.id) ~= nil end
    if key ~= "at" and key ~= "data" and key ~= spec.third then return nil end
    local x, y, third = kind.locate(fields)
    return key == "at" and globals.pos(x, y) or key == "data" and openData(fields.id) or third
  end

  function Handle.__newindex(_, key)
    if key == "data" then error(spec.name .. ".data cannot be replaced. Change what is in it.") end
    error(Handle.__name .. " is read-only. Keep what is your own in " .. spec.name .. ".data.")
  end

  function Handle.__tostring(handle)
    local fields = kind.open(handle)
    return fields.name or fields.kind .. " " .. fields.id
  end

  return kind
end
