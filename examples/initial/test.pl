pos(initial(s([m,o,u,n,t,a,i,n,' ',h,a,r,e],[]),s([a,r,e],['H']))).
pos(initial(s([p,i,n,e,' ',m,a,r,t,e,n],[]),s([a,r,t,e,n],['M']))).
pos(initial(s([m,u,t,e,' ',s,w,a,n],[]),s([w,a,n],['S']))).
