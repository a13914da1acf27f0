takes(ada,logic).  takes(ada,music).
takes(bo,logic).
takes(cy,music).   takes(cy,latin).
takes(di,logic).   takes(di,latin).
takes(eli,music).  takes(eli,logic).
takes(flo,latin).

passed(ada,logic). passed(ada,music).
passed(bo,logic).
passed(cy,music).  passed(cy,latin).
passed(di,logic).
passed(eli,music).
