pos(initial(s([r,e,d,' ',f,o,x],[]),s([o,x],['F']))).
pos(initial(s([g,r,e,y,' ',h,e,r,o,n],[]),s([e,r,o,n],['H']))).
pos(initial(s([c,o,m,m,o,n,' ',t,o,a,d],[]),s([o,a,d],['T']))).
pos(initial(s([b,a,r,n,' ',o,w,l],[]),s([w,l],['O']))).
pos(initial(s([s,e,a,' ',o,t,t,e,r],[]),s([t,t,e,r],['O']))).
