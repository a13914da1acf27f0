student(amy). student(bo).
retired(cal). retired(di).
joined(ed). joined(flo).
joined(gil). joined(bo).
local(ed). local(flo).
local(hal). local(cal).
staff(ivy).
