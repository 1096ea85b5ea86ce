local n, best = tonumber(arg[1]), {}
for room = 0, n do best[room] = 0 end
for k = 1, 2000 do
  local weight, value = k * 37 % 101 + 1, k * 53 % 97
  for room = n, weight, -1 do best[room] = math.max(best[room], best[room - weight] + value) end
end
print(string.format("%d", best[n]))
