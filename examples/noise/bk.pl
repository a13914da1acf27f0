% Twelve days, d1 to d12.
warm(d1). warm(d2). warm(d3).
warm(d4). warm(d5). warm(d6).
warm(d7). warm(d8). warm(d9).

dry(d1). dry(d2). dry(d3).
dry(d4). dry(d5). dry(d6).
dry(d10). dry(d11). dry(d12).

windy(d1). windy(d2).
windy(d7). windy(d10).

weekend(d2). weekend(d3).
weekend(d6). weekend(d8).
weekend(d11).
