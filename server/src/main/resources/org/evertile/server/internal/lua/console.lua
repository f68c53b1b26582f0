-- A script from the admin port. It runs beside the game, and has only the land.
local FOR_MODS = {}
for name in string.gmatch("define on require after every watch sleep path spawn entities players player_called \z
    everyone shared chunk_data", "%S+") do
  FOR_MODS[name] = true
end

setmetatable(globals, {
  __metatable = "the globals",
  __index = function(_, name)
    if not FOR_MODS[name] then return nil end
    error(name .. " is for mods. The console has world, area, pos, tiles, layers and objects.")
  end,
})

function entries.console(name, source)
  return json((scripts.compile(name, source, globals)()))
end
