pos(sails(ivy)).
neg(sails(jon)).
