-- Conway's Life, on a board that lies across the corner where four regions meet. Type /life to go there.

local BOARD = area(488, 488, 48, 48)
local GLIDER = { pos(1, 0), pos(2, 1), pos(0, 2), pos(1, 2), pos(2, 2) }

define.tile("cell", { layer = "roof", image = "cell.png", diggable = true, color = "#d58bf5" })

-- Cells are numbered row by row, with a margin so that no row touches the next.
local ROW = BOARD.width + 2
local NEIGHBOURS = { -ROW - 1, -ROW, -ROW + 1, -1, 1, ROW - 1, ROW, ROW + 1 }

-- A timer at the top level runs once in the world, however many regions and machines there are.
every(0.5, function()
  local alive, neighbours = {}, {}
  for x, y, tile in BOARD:tiles("roof") do
    if tile == "cell" then
      local cell = (y - BOARD.y + 1) * ROW + (x - BOARD.x + 1)
      alive[cell], neighbours[cell] = true, neighbours[cell] or 0
      for _, step in ipairs(NEIGHBOURS) do neighbours[cell + step] = (neighbours[cell + step] or 0) + 1 end
    end
  end

  for cell, count in pairs(neighbours) do
    local x, y = BOARD.x + cell % ROW - 1, BOARD.y + cell // ROW - 1
    if alive[cell] and count ~= 2 and count ~= 3 then
      world[x][y].roof = "empty"
    elseif not alive[cell] and count == 3 and BOARD:contains(x, y) and world[x][y].roof == "empty" then
      world[x][y].roof = "cell"
    end
  end
end)

define.command("life", {
  summary = "go to the Life board, and launch a glider",
  run = function(player)
    local start = pos(BOARD.x + 18, BOARD.y + 18)
    for _, offset in ipairs(GLIDER) do world[start + offset].roof = "cell" end
    player:teleport(start + pos(6, 0))
    player:set_hotbar({ "cell" })
  end,
})
