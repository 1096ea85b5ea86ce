local size, x, y, sum = 2000, {}, {}, 0
for k = 1, size do x[k], y[k] = k * 0.001, 0 end
for _ = 1, tonumber(arg[1]) do
  for k = 1, size do y[k] = y[k] * 0.999 + x[k] end
end
for k = 1, size do sum = sum + y[k] end
print(string.format("%.12g", sum))
