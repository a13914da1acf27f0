parent(ada,bo). parent(bo,cy). parent(cy,dee). parent(dee,eli). parent(eli,flo).
parent(ada,gil). parent(bo,hana). parent(cy,ian). parent(dee,jo).
parent(kai,lee). parent(lee,max). parent(kai,nia).
