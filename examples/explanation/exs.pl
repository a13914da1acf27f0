pos(route(at(1,1),at(5,1))).
