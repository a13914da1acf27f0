% Each goal with the values of its variables in each of SWI-Prolog's answers. See record.pl.
answers(X is 7/2,[[3.5]]).
answers(X is 6/2,[[3]]).
answers(X is -7//2,[[-3]]).
answers(X is -7 mod 2,[[1]]).
answers(X is -7 rem 2,[[-1]]).
answers(X is -7 div 2,[[-4]]).
answers(X is 2**3,[[8]]).
answers(X is 2** -1,[[0.5]]).
answers(X is 2^100,[[1267650600228229401496703205376]]).
answers(X is 2.0**2,[[4.0]]).
answers(X is 2^ -1,[[0.5]]).
answers(X is -1^ -3,[[-1]]).
answers(X is 0^0,[[1]]).
answers(X is 0**0,[[1]]).
answers(X is 1/0,throws).
answers(X is 1//0,throws).
answers(X is 1.5 mod 2,throws).
answers(X is a+1,throws).
answers(X is _6984+1,throws).
answers(X is [2]+1,[[3]]).
answers(X is "a"+0,[[97]]).
answers(X is [1,2],throws).
answers(X is [],throws).
answers(X is 9223372036854775807+1,[[9223372036854775808]]).
answers(X is -9223372036854775808// -1,[[9223372036854775808]]).
answers(X is max(1,2.0),[[2.0]]).
answers(X is min(1,2.0),[[1]]).
answers(X is abs(-3),[[3]]).
answers(X is sign(-2.5),[[-1.0]]).
answers(X is round(2.5),[[3]]).
answers(X is round(-2.5),[[-3]]).
answers(X is integer(2.5),[[3]]).
answers(X is truncate(-2.7),[[-2]]).
answers(X is floor(-2.5),[[-3]]).
answers(X is ceiling(2.1),[[3]]).
answers(X is floor(3),[[3]]).
answers(X is sqrt(16),[[4.0]]).
answers(X is sqrt(-1),throws).
answers(X is exp(0),[[1.0]]).
answers(X is log(1),[[0.0]]).
answers(X is log(0),throws).
answers(X is float(3),[[3.0]]).
answers(X is float_integer_part(2.5),[[2.0]]).
answers(X is pi,[[3.141592653589793]]).
answers(X is e,[[2.718281828459045]]).
answers(X is atan2(0,1),[[0.0]]).
answers(X is copysign(2,-1.0),[[-2]]).
answers(X is trunc(2.7),throws).
answers(X is tanh(0),[[0.0]]).
answers(X is log10(100),[[2.0]]).
answers(X is gcd(12,18),[[6]]).
answers(X is lcm(4,6),[[12]]).
answers(X is 5/\3,[[1]]).
answers(X is 5\/3,[[7]]).
answers(X is 5 xor 3,[[6]]).
answers(X is \5,[[-6]]).
answers(X is 1<<70,[[1180591620717411303424]]).
answers(X is -8>>1,[[-4]]).
answers(X is msb(1000),[[9]]).
answers(3 is 3.0,[]).
answers(3=:=3.0,[[]]).
answers(1<inf,[[]]).
answers(1<a,throws).
answers(1=\=2,[[]]).
answers(2>=2,[[]]).
answers(2=<1,[]).
answers(2>1,[[]]).
answers(succ(X,4),[[3]]).
answers(succ(3,X),[[4]]).
answers(succ(X,0),[]).
answers(succ(-1,X),throws).
answers(succ(a,X),throws).
answers(succ(X,Y),throws).
answers(plus(1,X,3),[[2]]).
answers(plus(X,2,3),[[1]]).
answers(plus(1,2,X),[[3]]).
answers(abs(-2,X),[[2]]).
answers(between(1,3,X),[[1],[2],[3]]).
answers(between(3,1,X),[]).
answers(between(1,inf,5),[[]]).
answers(between(1,3,a),throws).
answers(numlist(1,3,X),[[[1,2,3]]]).
answers(numlist(3,1,X),[]).
answers(atom(a),[[]]).
answers(atom([]),[]).
answers(atom("s"),[]).
answers(atom(1),[]).
answers(atomic("s"),[[]]).
answers(atomic([]),[[]]).
answers(string("s"),[[]]).
answers(string(s),[]).
answers(number(1.5),[[]]).
answers(integer(1.0),[]).
answers(float(1.0),[[]]).
answers(compound([a]),[[]]).
answers(compound("s"),[]).
answers(callable(a),[[]]).
answers(callable(3),[]).
answers(callable("s"),[]).
answers(is_list([a|_6988]),[]).
answers(is_list([a]),[[]]).
answers(ground(f(_6984)),[]).
answers(var(_6984),[[_1]]).
answers(nonvar(_6984),[]).
answers("a"=a,[]).
answers("ab"=[a,b],[]).
answers(1=1.0,[]).
answers(f(X)\=f(a),[]).
answers(X==X,[[_1]]).
answers(X\==Y,[[_1,_2]]).
answers(f(X,Y)=@=f(Y,X),[[_1,_2]]).
answers(f(X,X)=@=f(X,Y),[]).
answers(f(X,Y)=@=f(X,X),[]).
answers(f(X)\=@=f(a),[[_1]]).
answers(unify_with_occurs_check(X,f(X)),[]).
answers(subsumes_term(f(_6984),f(a)),[[_1]]).
answers(msort([b,2,1.5,"s",f(x),a,1,[],[1],1.0,g(a,b),'A',2],X),[[[1.0,1,1.5,2,2,"s",[],'A',a,b,f(x),[1],g(a,b)]]]).
answers(sort([c,a,b,a],X),[[[a,b,c]]]).
answers(sort([2.5,1,2,1.0],X),[[[1.0,1,2,2.5]]]).
answers(sort([[2],[1,2],[1]],X),[[[[1],[1,2],[2]]]]).
answers(sort(a,X),throws).
answers(sort([a|_6988],X),throws).
answers(compare(O,1,1.0),[[>]]).
answers(compare(O,f(a,b),g(a)),[[>]]).
answers(compare(O,2.5,2),[[>]]).
answers(a@<b,[[]]).
answers(1@>a,[]).
answers(f(1)@=<f(1),[[]]).
answers("b"@>=c,[]).
answers(sort(0,@>=,[1,3,2,3],X),[[[3,3,2,1]]]).
answers(sort(0,@>,[1,3,2,3],X),[[[3,2,1]]]).
answers(sort(1,@<,[b-1,a-2,b-0],X),[[[a-2,b-1]]]).
answers(sort(1,@>=,[b-1,a-2,b-0],X),[[[b-1,b-0,a-2]]]).
answers(sort(1,@>,[b-1,a-2,b-0],X),[[[b-1,a-2]]]).
answers(keysort([b-1,a-2,b-0],X),[[[a-2,b-1,b-0]]]).
answers(keysort([a],X),throws).
answers(predsort(compare,[c,a,b,a],X),[[[a,b,c]]]).
answers(functor(f(a,b),N,A),[[f,2]]).
answers(functor(T,f,2),[[f(_1,_2)]]).
answers(functor(a,N,A),[[a,0]]).
answers(functor([a],N,A),[['[|]',2]]).
answers(functor(T,N,2),throws).
answers(arg(N,f(a,b),X),[[1,a],[2,b]]).
answers(arg(3,f(a),X),[]).
answers(arg(1,a,X),throws).
answers(f(a,b)=..X,[[[f,a,b]]]).
answers(X=..[g,1],[[g(1)]]).
answers([a]=..X,[[['[|]',a,[]]]]).
answers(X=..['[|]',a,[]],[[[a]]]).
answers(copy_term(f(X,Y,X),Z),[[_1,_2,f(_3,_4,_3)]]).
answers(term_variables(f(X,g(Y,X)),Z),[[_1,_2,[_1,_2]]]).
answers(sub_term(X,f(a,g(b))),[[f(a,g(b))],[a],[g(b)],[b]]).
answers(length([a,b],N),[[2]]).
answers(length(L,2),[[[_1,_2]]]).
answers(length([a|T],2),[[[_1]]]).
answers(length(a,N),throws).
answers(length([a],a),throws).
answers(proper_length([a],N),[[1]]).
answers(member(X,[a,b]),[[a],[b]]).
answers(memberchk(X,[a,b]),[[a]]).
answers(append(X,Y,[a,b]),[[[],[a,b]],[[a],[b]],[[a,b],[]]]).
answers(append([[a],[b,c]],X),[[[a,b,c]]]).
answers(prefix(X,[a]),[[[]],[[a]]]).
answers(reverse([a,b,c],X),[[[c,b,a]]]).
answers(last([a,b],X),[[b]]).
answers(last([],X),[]).
answers(nth0(I,[a,b],X),[[0,a],[1,b]]).
answers(nth1(2,[a,b],X),[[b]]).
answers(nth0(2,[a,b],X),[]).
answers(nth0(I,[a,b],X,R),[[0,a,[b]],[1,b,[a]]]).
answers(nth1(2,L,x,[a,b]),[[[a,x,b]]]).
answers(nextto(X,Y,[a,b,c]),[[a,b],[b,c]]).
answers(select(X,[a,b],R),[[a,[b]],[b,[a]]]).
answers(select(a,[a,b,a],x,R),[[[x,b,a]],[[a,b,x]]]).
answers(selectchk(a,[a,b,a],R),[[[b,a]]]).
answers(same_length([a],X),[[[_1]]]).
answers(permutation([1,2,3],X),[[[1,2,3]],[[1,3,2]],[[2,1,3]],[[2,3,1]],[[3,1,2]],[[3,2,1]]]).
answers(flatten([a,[b,[],[c]],"s"],X),[[[a,b,c,"s"]]]).
answers(flatten(a,X),[[[a]]]).
answers(delete([a,f(1),b],f(_7008),X),[[_1,[a,b]]]).
answers(subtract([a,b,c],[b],X),[[[a,c]]]).
answers(intersection([a,b,c],[c,a],X),[[[a,c]]]).
answers(union([a,b],[b,c],X),[[[a,b,c]]]).
answers(subset([a],[b,a]),[[]]).
answers(is_set([a,b,a]),[]).
answers(is_set([a,b]),[[]]).
answers(list_to_set([b,a,b,1,1.0],X),[[[b,a,1,1.0]]]).
answers(clumped([a,a,b,a],X),[[[a-2,b-1,a-1]]]).
answers(sum_list([1,2.5],X),[[3.5]]).
answers(sumlist([],X),[[0]]).
answers(max_list([1,3,2],X),[[3]]).
answers(min_list([2,1],X),[[1]]).
answers(max_list([],X),[]).
answers(max_member(X,[a,f(b),3]),[[f(b)]]).
answers(min_member(X,[a,3]),[[3]]).
answers(transpose([[1,2],[3,4]],X),[[[[1,3],[2,4]]]]).
answers(transpose([[1,2],[3]],X),[]).
answers(pairs_keys_values(P,[a],[1]),[[[a-1]]]).
answers(pairs_keys([a-1],X),[[[a]]]).
answers(pairs_values([a-1],X),[[[1]]]).
answers(transpose_pairs([a-2,b-1],X),[[[1-b,2-a]]]).
answers(group_pairs_by_key([a-1,a-2,b-3],X),[[[a-[1,2],b-[3]]]]).
answers(list_to_ord_set([b,a],X),[[[a,b]]]).
answers(ord_memberchk(a,[a,b]),[[]]).
answers(ord_union([a,c],[b],X),[[[a,b,c]]]).
answers(ord_subtract([a,b],[a],X),[[[b]]]).
answers(ord_intersection([a,b],[b,c],X),[[[b]]]).
answers(ord_subset([a],[a,b]),[[]]).
answers(ord_add_element([a,c],b,X),[[[a,b,c]]]).
answers(ord_del_element([a,b],a,X),[[[b]]]).
answers(findall(L-Ks-Vs-V,(list_to_assoc([b-1],A),put_assoc(a,A,2,B),put_assoc(b,B,3,C),assoc_to_list(C,L),assoc_to_keys(C,Ks),assoc_to_values(C,Vs),get_assoc(a,C,V)),X),[[_1,_2,_3,_4,_5,_6,_7,[[a-2,b-3]-[a,b]-[2,3]-2]]]).
answers(\+ (empty_assoc(A),get_assoc(a,A,_6992)),[[_1,_2]]).
answers(must_be(integer,a),throws).
answers(must_be(list(atom),[a]),[[]]).
answers(once(member(X,[a,b])),[[a]]).
answers(ignore(fail),[[]]).
answers(not(true),[]).
answers(forall(member(X,[1,2]),X>0),[[_1]]).
answers((member(X,[1,2])*->Y=a;Y=b),[[1,a],[2,a]]).
answers((fail*->Y=a;Y=b),[[b]]).
answers((member(X,[1,2])->true;X=c),[[1]]).
answers((X=1|X=2),[[1],[2]]).
answers(lists:member(X,[a]),[[a]]).
answers(call(append([a]),[b],X),[[[a,b]]]).
answers(apply(succ,[1,X]),[[2]]).
answers(call(1),throws).
answers(call(_6984),throws).
answers(undefined_predicate,throws).
answers(false,[]).
answers(call_with_time_limit(1,member(X,[a,b])),[[a]]).
answers(once(repeat),[[]]).
answers((member(X,[a,b]),!),[[a]]).
answers(findall(X,member(X,[a,b]),L,[c]),[[_1,[a,b,c]]]).
answers(bagof(X,member(X-Y,[1-a,2-b,3-a]),L),[[_1,a,[1,3]],[_2,b,[2]]]).
answers(bagof(X,Y^member(X-Y,[1-a,2-b]),L),[[_1,_2,[1,2]]]).
answers(bagof(X,fail,L),[]).
answers(setof(X-Y,member(X-Y,[2-a,1-b,2-a]),L),[[_1,_2,[1-b,2-a]]]).
answers(setof(X,member(X-_6986,[2-a,1-a]),L),[[_1,a,[1,2]]]).
answers(aggregate_all(count,member(_6998,[a,b]),N),[[_1,2]]).
answers(aggregate_all(sum(X),member(X,[1,2]),N),[[_1,3]]).
answers(aggregate_all(max(X),member(X,[1,3,2]),N),[[_1,3]]).
answers(aggregate_all(max(X),fail,N),[]).
answers(aggregate_all(min(X,Y),member(X-Y,[2-a,1-b]),N),[[_1,_2,min(1,b)]]).
answers(aggregate_all(max(X-Y),member(X-Y,[2-a,1-b]),N),throws).
answers(aggregate_all(bag(X),member(X,[b,a]),N),[[_1,[b,a]]]).
answers(aggregate_all(set(X),member(X,[b,a,b]),N),[[_1,[a,b]]]).
answers(maplist(integer,[1,2]),[[]]).
answers(maplist(succ,[1,2],X),[[[2,3]]]).
answers(maplist(plus,[1],[2],X),[[[3]]]).
answers(maplist([A,B,C,D]>>(D is A+B+C),[1],[2],[3],X),[[_1,_2,_3,_4,[6]]]).
answers(foldl(plus,[1,2,3],0,X),[[6]]).
answers(foldl([A,B,C,D]>>(D is C+A*B),[1,2],[3,4],0,X),[[_1,_2,_3,_4,11]]).
answers(include(integer,[1,a],X),[[[1]]]).
answers(exclude(integer,[1,a],X),[[[a]]]).
answers(partition(integer,[1,a],X,Y),[[[1],[a]]]).
answers(convlist([A,B]>>(integer(A),B is A*2),[1,a],X),[[_1,_2,[2]]]).
answers(maplist([A]>>succ(A),[1],X),[[_1,[2]]]).
answers(phrase(([a],([b];[c])),X),[[[a,b]],[[a,c]]]).
answers(phrase([a],[a,b],X),[[[b]]]).
answers(catch(throw(oops),E,true),[[oops]]).
answers(findall(E,catch(_1 is 1/0,error(E,_2),true),Es),[[_3,_4,_5,[evaluation_error(zero_divisor)]]]).
answers(throw(oops),throws).
answers((assertz(seen(1)),asserta(seen(0)),assert((seen(N):-N=2)),retract(seen(1)),findall(Y,seen(Y),X),retractall(seen(_7040))),[[_1,_2,[0,2],_3]]).
answers((retractall(unseen(_6984)),unseen(_6992)),[]).
answers((nb_setval(k,1),nb_getval(k,X)),[[1]]).
answers((b_setval(v,1),b_getval(v,X)),[[1]]).
answers((write(''),format(""),format("~w",['']),tab(0)),[[]]).
answers((dif(X,a),member(X,[a,b])),[[b]]).
answers(dif(a,a),[]).
answers((freeze(X,Y=1),X=a),[[a,1]]).
answers((when(nonvar(X),Y=1),X=a),[[a,1]]).
answers(X#=1+2,[[3]]).
answers(3#=X+1,[[2]]).
answers(6#=X*2,[[3]]).
answers(1#<2,[[]]).
answers(2#>2,[]).
answers(1#\=1,[]).
answers(2#>=2,[[]]).
answers(3#=<2,[]).
answers((X#>1,X#<3),[[2]]).
answers((X in 1..2,indomain(X)),[[1],[2]]).
answers(([X,Y]ins 1..2,all_different([X,Y]),label([X,Y])),[[1,2],[2,1]]).
answers(([X,Y]ins 1..2,all_distinct([X,Y]),labeling([down],[X,Y])),[[2,1],[1,2]]).
answers(sum([1,2],#=,X),[[3]]).
answers(B#<==>1#=2,[[0]]).
answers(#\1#=2,[[]]).
answers(1#=1#\/1#=2,[[]]).
answers(1#=1#/\1#=2,[]).
answers(1#=1#==>X#=2,[[2]]).
answers(X#=2#<==1#=1,[[2]]).
answers(X#=a,throws).
answers(atom_length(größe,X),[[5]]).
answers(atom_length(123,X),[[3]]).
answers(atom_length(_6984,X),throws).
answers(atom_length(f(a),X),throws).
answers(atom_chars(X,['1','2']),[['12']]).
answers(atom_chars(ab,X),[[[a,b]]]).
answers(atom_chars(12,X),[[['1','2']]]).
answers(atom_codes(X,[97]),[[a]]).
answers(atom_codes(ab,X),[[[97,98]]]).
answers(atom_codes(X,"ab"),[[ab]]).
answers(char_code(X,97),[[a]]).
answers(atom_number('12',X),[[12]]).
answers(atom_number('1.5',X),[[1.5]]).
answers(atom_number(ab,X),[]).
answers(atom_number('-3',X),[[-3]]).
answers(atom_string(ab,X),[["ab"]]).
answers(atom_string(X,"ab"),[[ab]]).
answers(number_codes(X,"12"),[[12]]).
answers(number_chars(X,['1',a]),throws).
answers(number_chars(12,X),[[['1','2']]]).
answers(name(X,"12"),[[12]]).
answers(name(ab,X),[[[97,98]]]).
answers(atom_concat(a,1,X),[[a1]]).
answers(atom_concat(X,Y,ab),[['',ab],[a,b],[ab,'']]).
answers(atom_concat(a,X,ab),[[b]]).
answers(atom_concat(X,b,Y),throws).
answers(string_concat(a,"b",X),[["ab"]]).
answers(string_concat(X,"b","ab"),[["a"]]).
answers(sub_atom(abc,B,L,A,S),[[0,0,3,''],[0,1,2,a],[0,2,1,ab],[0,3,0,abc],[1,0,2,''],[1,1,1,b],[1,2,0,bc],[2,0,1,''],[2,1,0,c],[3,0,0,'']]).
answers(sub_atom(abab,B,_6988,_6990,ab),[[0,2,2],[2,2,0]]).
answers(sub_atom(abc,_6986,1,0,S),[[2,c]]).
answers(sub_string("abc",1,_6994,0,S),[[2,"bc"]]).
answers(atomic_list_concat([a,1,"s"],X),[[a1s]]).
answers(atomic_list_concat([a,b],', ',X),[['a, b']]).
answers(atomic_list_concat(X,',','a,,1'),[[[a,'','1']]]).
answers(atomic_list_concat([a,X],-,'a-b'),[[b]]).
answers(atomic_list_concat([a,_6992],X),throws).
answers(string_chars("ab",X),[[[a,b]]]).
answers(string_chars(X,[a]),[["a"]]).
answers(string_codes("ab",X),[[[97,98]]]).
answers(string_codes(X,[97]),[["a"]]).
answers(string_code(1,"ab",X),[[97]]).
answers(string_length("ab",X),[[2]]).
answers(string_to_atom("ab",X),[[ab]]).
answers(text_to_string(ab,X),[["ab"]]).
answers(string_upper("aé",X),[["AÉ"]]).
answers(string_lower("AB",X),[["ab"]]).
answers(upcase_atom('a b',X),[['A B']]).
answers(downcase_atom('AB',X),[[ab]]).
answers(split_string("a, b,,c",","," ",X),[[["a","b","","c"]]]).
answers(split_string("  a b ",""," ",X),[[["a b"]]]).
answers(split_string("/a//b/","/","",X),[[["","a","","b",""]]]).
answers(split_string(" a  b "," "," ",X),[[["a","b"]]]).
answers(char_type(a,alpha),[[]]).
answers(char_type('_',alpha),[]).
answers(char_type('1',alpha),[]).
answers(char_type(-,alnum),[]).
answers(char_type('7',digit(X)),[[7]]).
answers(char_type(X,digit(7)),[['7']]).
answers(char_type(a,digit),[]).
answers(char_type('A',upper),[[]]).
answers(char_type(a,upper),[]).
answers(char_type(a,lower),[[]]).
answers(char_type('A',upper(X)),[[a]]).
answers(char_type(X,upper(a)),[['A']]).
answers(char_type(a,lower(X)),[['A']]).
answers(char_type(' ',space),[[]]).
answers(char_type(' ',white),[[]]).
answers(char_type(!,punct),[[]]).
answers(char_type(a,to_lower(X)),[['A']]).
answers(char_type('A',to_lower(X)),[['A']]).
answers(char_type(a,to_upper(X)),[[a]]).
answers(char_type('A',to_upper(X)),[[a]]).
answers(code_type(65,upper(X)),[[97]]).
answers(code_type(97,alpha),[[]]).
answers(char_type(a,nonsense),throws).
answers(X='it\'s\n',[['it\'s\n']]).
answers(X=f(-1,- 1,1- -1,-a,[-],(a:-b,c),{x},1.0e+100,"é\"",[a,b|_7044],'$VAR'(1),a=b,[a,b,c],1.0e-10),[[f(-1,- 1,1- -1,-a,[-],(a:-b,c),{x},1.0e+100,"é\"",[a,b|_1],'$VAR'(1),a=b,[a,b,c],1.0e-10),_1]]).
answers(number_string(X,"12"),[[12]]).
answers(ground([a,_1]),[]).
answers(findall(X,fail,b),[]).
