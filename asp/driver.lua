-- Drives clingo in the browser. Lua writes a line; the worker answers on standard input.
--
--   Lua writes          the worker answers
--   j                   "BYTES name/arity ...", then the program in that many bytes
--   a LITERAL ATOM      nothing
--   n                   the next solve call, or "." to end the job
--   m SYMBOLS           nogoods to search on with, or "." to end the solve call
--   d0 or d1            as for n; d1 says that the search was exhausted
--
-- Nogoods are lists of solver literals, each list ended by 0. A solve call is such a list of
-- assumptions followed by nogoods.

local input, output = io.stdin, io.stdout

local function tell(...)
  output:write(...)
  output:write("\n")
  output:flush()
end

local function ask(...)
  tell(...)
  return input:read("l")
end

local function lists_in(line)
  local lists, list = {}, {}
  for word in line:gmatch("%S+") do
    if word == "0" then
      lists[#lists + 1], list = list, {}
    else
      list[#list + 1] = tonumber(word)
    end
  end
  return lists
end

local function ground(control)
  local bytes, watched = ask("j"):match("^(%d+)(.*)$")
  control:add("base", {}, input:read(tonumber(bytes)))
  control:ground({ { "base", {} } })
  for name, arity in watched:gmatch("(%S+)/(%d+)") do
    for atom in control.symbolic_atoms:by_signature(name, tonumber(arity)) do
      tell("a", atom.literal, " ", tostring(atom.symbol))
    end
  end
end

-- Returns whether the search was exhausted.
local function solve(control, lists)
  if #lists > 1 then
    local backend = control:backend()
    for index = 2, #lists do
      backend:add_rule({ head = {}, body = lists[index] })
    end
    backend:close()
  end
  local handle = control:solve({ assumptions = lists[1], yield = true })
  for model in handle:iter() do
    local answer = ask("m", tostring(model))
    if answer == "." then
      handle:close()
      return false
    end
    local context = model.context
    for _, nogood in ipairs(lists_in(answer)) do
      context:add_nogood(nogood)
    end
  end
  local exhausted = handle:get().exhausted
  handle:close()
  return exhausted
end

function main(control)
  -- The task reader refuses scripts in a bias; should one get by, it finds nothing to use.
  io, os, package, require, dofile, loadfile = nil, nil, nil, nil, nil, nil
  ground(control)
  local answer = ask("n")
  while answer ~= "." do
    answer = ask(solve(control, lists_in(answer)) and "d1" or "d0")
  end
end
