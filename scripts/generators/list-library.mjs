// The background predicates that list puzzles choose from: a signature, then the clauses.

const ENTRIES = [
  ["head(+list,-element)", "head([H|_],H)."],
  ["tail(+list,-list)", "tail([_|T],T)."],
  ["empty(-list)", "empty([])."],
  ["element(+list,-element)", "element([H|_],H).", "element([_|T],X):- element(T,X)."],
  ["cons(+element,+list,-list)", "cons(H,T,[H|T])."],
  ["snoc(+list,+element,-list)", "snoc([],X,[X]).", "snoc([H|T],X,[H|R]):- snoc(T,X,R)."],
  ["flip(+list,-list)", "flip(List,Flipped):- reverse(List,Flipped)."],
  ["zero(-element)", "zero(0)."],
  ["one(-element)", "one(1)."],
  ["even(+element)", "even(N):- 0 is N mod 2."],
  ["odd(+element)", "odd(N):- 1 is N mod 2."],
  ["geq(+element,+element)", "geq(M,N):- M >= N."],
  ["increment(+element,-element)", "increment(M,N):- N is M + 1."],
  ["decrement(+element,-element)", "decrement(M,N):- M > 0, N is M - 1."],
  ["sum(+element,+element,-element)", "sum(L,M,N):- N is L + M."],
  ...[4, 7, 9, 23, 24].map((number) => [`is_${number}(+element)`, `is_${number}(${number}).`]),
  ["all((+element),+list)", "all(_,[]).", "all(P,[H|T]):- call(P,H), all(P,T)."],
  [
    "filter((+element),+list,-list)",
    "filter(_,[],[]).",
    "filter(P,[H|T],[H|R]):- call(P,H), filter(P,T,R).",
    "filter(P,[H|T],R):- \\+ call(P,H), filter(P,T,R).",
  ],
  [
    "iterate((+list,-list),+element,+list,-list)",
    "iterate(_,0,X,X).",
    "iterate(P,N,X,Z):- N > 0, M is N - 1, call(P,X,Y), iterate(P,M,Y,Z).",
  ],
  [
    "map((+list,-list),+lists,-lists)",
    "map(_,[],[]).",
    "map(P,[X|Xs],[Y|Ys]):- call(P,X,Y), map(P,Xs,Ys).",
  ],
  ...[
    ["fold", "list"],
    ["reduce", "element"],
  ].map(([name, type]) => [
    `${name}((+${type},+element,-${type}),+${type},+list,-${type})`,
    `${name}(_,Done,[],Done).`,
    `${name}(P,Old,[H|T],Done):- call(P,Old,H,New), ${name}(P,New,T,Done).`,
  ]),
];

/** @param {string} name */
export function libraryPredicate(name) {
  const [signature, ...clauses] = ENTRIES.find(([first]) => first?.startsWith(`${name}(`)) ?? [];
  if (!signature) throw new Error(`the list library has no ${name}`);
  return { signature, clauses };
}
