pos(route(at(1,1),at(14,1))).
