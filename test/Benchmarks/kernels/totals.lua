local size, sales, totals, check = 100000, {}, {}, 0
for k = 1, size do sales[k], totals[k] = k % 7, k % 7 end
for _ = 1, tonumber(arg[1]) do
  for k = 1, size do totals[k] = totals[k] + sales[k] end
  local sum = 0
  for k = 1, size do sum = sum + totals[k] end
  check = check + sum % 1000003
end
print(string.format("%d", check))
