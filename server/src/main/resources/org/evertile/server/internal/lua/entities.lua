-- The entities of a mod's own kinds, and paths.
local calling, acting, position, wait = coroutines.calling, coroutines.acting, arguments.position, coroutines.wait
local spawn, remove, walk = acting(host.spawn), acting(host.remove), acting(host.walk)
local teleport, entitiesIn, path = acting(host.teleportEntity), calling(host.entitiesIn), calling(host.path)

local LONGEST_NAME = 40

local methods = {}

local kind = handles.kind({
  name = "entity",
  methods = methods,
  describe = host.describeEntity,
  third = "name",
  getData = host.entityData,
  setData = host.setEntityData,
  gone = function(entity)
    return "that " .. entity.kind .. " is gone: it was removed or unloaded, or is in another region"
  end,
})

entities = {}

function entities.handle(id, kindName)
  return kind.handle({ id = id, kind = kindName })
end

local function idOf(self)
  local fields = kind.open(self) or error("call it with a colon, as in entity:remove()")
  kind.locate(fields)
  return fields.id
end

function methods:remove()
  local id = idOf(self)
  remove(id)
  kind.discardData(id)
end

-- Its data may go with it to another region, and so is saved first.
function methods:teleport(to)
  coroutines.beforeWaiting()
  teleport(idOf(self), position(to, "the place"))
end

function methods:walk_to(to)
  local id, x, y = idOf(self), position(to, "the goal")
  local hasSetOut = walk(id, x, y)
  while hasSetOut == nil and self.is_here do
    wait()
    hasSetOut = walk(id, x, y)
  end
  if hasSetOut then wait("a walk takes time") end
  return self.is_here and self.at == to
end

function globals.spawn(kindName, at, details)
  if mod.isLoading then mod.refuseTheWorld() end
  if #mod.kinds == 0 then error("the mod has no kinds of entity. Add one with define.entity.") end
  arguments.oneOf(kindName, "the kind", mod.kinds)
  local x, y = position(at, "the place")
  details = arguments.fields(details or {}, "the details", { "name", "data" })
  local name = arguments.text(details.name or "", "name", LONGEST_NAME)
  local data = storing.pack(arguments.table(details.data or {}, "data"), "data")
  return entities.handle(spawn(kindName, x, y, name, data), kindName)
end

function globals.entities(area)
  local found = entitiesIn(areas.open(area))
  for i, entity in ipairs(found) do found[i] = entities.handle(entity[1], entity[2]) end
  return found
end

function globals.path(from, to)
  local x, y = position(from, "the start")
  while true do
    guard.check()
    local way = path(x, y, position(to, "the goal"))
    if way == false then return nil end
    if way then
      for i, tile in ipairs(way) do way[i] = globals.pos(tile[1], tile[2]) end
      return way
    end
    wait()
  end
end
