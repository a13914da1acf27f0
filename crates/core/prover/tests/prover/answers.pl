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
answers(round(2.5,X),[[3]]).
answers(floor(2.5,X),[[2]]).
answers(ceiling(2.5,X),[[3]]).
answers(sign(-2,X),[[-1]]).
answers(sqrt(4,X),[[2.0]]).
answers(pow(2,3,X),[[8]]).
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
answers(atom_length(abc,X),[[3]]).
answers(string_length(abc,X),[[3]]).
answers(atom_chars(abc,X),[[[a,b,c]]]).
answers(atom_codes(abc,X),[[[97,98,99]]]).
answers(string_chars(abc,X),[[[a,b,c]]]).
answers(string_codes(abc,X),[[[97,98,99]]]).
answers(atom_string(abc,X),[["abc"]]).
answers(string_to_atom(abc,X),[[abc]]).
answers(text_to_string(abc,X),[["abc"]]).
answers(upcase_atom(abc,X),[['ABC']]).
answers(string_upper(abc,X),[["ABC"]]).
answers(string_lower(abc,X),[["abc"]]).
answers(atom_concat(abc,x,X),[[abcx]]).
answers(string_concat(abc,x,X),[["abcx"]]).
answers(string_concat(X,c,abc),[["ab"]]).
answers(sub_atom(abc,0,1,_1,X),[[2,a]]).
answers(sub_string(abc,0,1,_1,X),[[2,"a"]]).
answers(string_code(1,abc,X),[[97]]).
answers(split_string(abc,"b","",X),[[["a","c"]]]).
answers(atomic_list_concat([abc,x],X),[[abcx]]).
answers(atomic_list_concat(X,b,abc),[[[a,c]]]).
answers(name(abc,X),[[[97,98,99]]]).
answers(atom_chars(X,abc),throws).
answers(atom_codes(X,abc),throws).
answers(string_chars(X,abc),throws).
answers(string_codes(X,abc),throws).
answers(atom_string(X,abc),[[abc]]).
answers(string_to_atom(X,abc),[["abc"]]).
answers(name(X,abc),throws).
answers(atom_length("abc",X),[[3]]).
answers(string_length("abc",X),[[3]]).
answers(atom_chars("abc",X),[[[a,b,c]]]).
answers(atom_codes("abc",X),[[[97,98,99]]]).
answers(string_chars("abc",X),[[[a,b,c]]]).
answers(string_codes("abc",X),[[[97,98,99]]]).
answers(atom_string("abc",X),[["abc"]]).
answers(string_to_atom("abc",X),[[abc]]).
answers(text_to_string("abc",X),[["abc"]]).
answers(upcase_atom("abc",X),[['ABC']]).
answers(string_upper("abc",X),[["ABC"]]).
answers(string_lower("abc",X),[["abc"]]).
answers(atom_concat("abc",x,X),[[abcx]]).
answers(string_concat("abc",x,X),[["abcx"]]).
answers(string_concat(X,c,"abc"),[["ab"]]).
answers(sub_atom("abc",0,1,_1,X),[[2,a]]).
answers(sub_string("abc",0,1,_1,X),[[2,"a"]]).
answers(string_code(1,"abc",X),[[97]]).
answers(split_string("abc","b","",X),[[["a","c"]]]).
answers(atomic_list_concat(["abc",x],X),[[abcx]]).
answers(atomic_list_concat(X,b,"abc"),[[[a,c]]]).
answers(name("abc",X),[[[97,98,99]]]).
answers(atom_chars(X,"abc"),[[abc]]).
answers(atom_codes(X,"abc"),[[abc]]).
answers(string_chars(X,"abc"),[["abc"]]).
answers(string_codes(X,"abc"),[["abc"]]).
answers(atom_string(X,"abc"),[[abc]]).
answers(string_to_atom(X,"abc"),[["abc"]]).
answers(name(X,"abc"),[[abc]]).
answers(atom_length([a,b,c],X),[[3]]).
answers(string_length([a,b,c],X),[[3]]).
answers(atom_chars([a,b,c],X),throws).
answers(atom_codes([a,b,c],X),throws).
answers(string_chars([a,b,c],X),[[[a,b,c]]]).
answers(string_codes([a,b,c],X),[[[97,98,99]]]).
answers(atom_string([a,b,c],X),[["abc"]]).
answers(string_to_atom([a,b,c],X),[[abc]]).
answers(text_to_string([a,b,c],X),[["abc"]]).
answers(upcase_atom([a,b,c],X),throws).
answers(string_upper([a,b,c],X),throws).
answers(string_lower([a,b,c],X),throws).
answers(atom_concat([a,b,c],x,X),throws).
answers(string_concat([a,b,c],x,X),throws).
answers(string_concat(X,c,[a,b,c]),throws).
answers(sub_atom([a,b,c],0,1,_1,X),throws).
answers(sub_string([a,b,c],0,1,_1,X),throws).
answers(string_code(1,[a,b,c],X),[[97]]).
answers(split_string([a,b,c],"b","",X),[[["a","c"]]]).
answers(atomic_list_concat([[a,b,c],x],X),throws).
answers(atomic_list_concat(X,b,[a,b,c]),throws).
answers(name([a,b,c],X),throws).
answers(atom_chars(X,[a,b,c]),[[abc]]).
answers(atom_codes(X,[a,b,c]),[[abc]]).
answers(string_chars(X,[a,b,c]),[["abc"]]).
answers(string_codes(X,[a,b,c]),[["abc"]]).
answers(atom_string(X,[a,b,c]),[[abc]]).
answers(string_to_atom(X,[a,b,c]),[["abc"]]).
answers(name(X,[a,b,c]),[[abc]]).
answers(atom_length([97,98,99],X),[[3]]).
answers(string_length([97,98,99],X),[[3]]).
answers(atom_chars([97,98,99],X),throws).
answers(atom_codes([97,98,99],X),throws).
answers(string_chars([97,98,99],X),[[[a,b,c]]]).
answers(string_codes([97,98,99],X),[[[97,98,99]]]).
answers(atom_string([97,98,99],X),[["abc"]]).
answers(string_to_atom([97,98,99],X),[[abc]]).
answers(text_to_string([97,98,99],X),[["abc"]]).
answers(upcase_atom([97,98,99],X),throws).
answers(string_upper([97,98,99],X),throws).
answers(string_lower([97,98,99],X),throws).
answers(atom_concat([97,98,99],x,X),throws).
answers(string_concat([97,98,99],x,X),throws).
answers(string_concat(X,c,[97,98,99]),throws).
answers(sub_atom([97,98,99],0,1,_1,X),throws).
answers(sub_string([97,98,99],0,1,_1,X),throws).
answers(string_code(1,[97,98,99],X),[[97]]).
answers(split_string([97,98,99],"b","",X),[[["a","c"]]]).
answers(atomic_list_concat([[97,98,99],x],X),throws).
answers(atomic_list_concat(X,b,[97,98,99]),throws).
answers(name([97,98,99],X),throws).
answers(atom_chars(X,[97,98,99]),[[abc]]).
answers(atom_codes(X,[97,98,99]),[[abc]]).
answers(string_chars(X,[97,98,99]),[["abc"]]).
answers(string_codes(X,[97,98,99]),[["abc"]]).
answers(atom_string(X,[97,98,99]),[[abc]]).
answers(string_to_atom(X,[97,98,99]),[["abc"]]).
answers(name(X,[97,98,99]),[[abc]]).
answers(atom_length([],X),[[0]]).
answers(string_length([],X),[[0]]).
answers(atom_chars([],X),throws).
answers(atom_codes([],X),throws).
answers(string_chars([],X),[[[]]]).
answers(string_codes([],X),[[[]]]).
answers(atom_string([],X),[[""]]).
answers(string_to_atom([],X),[['']]).
answers(text_to_string([],X),[[""]]).
answers(upcase_atom([],X),throws).
answers(string_upper([],X),throws).
answers(string_lower([],X),throws).
answers(atom_concat([],x,X),throws).
answers(string_concat([],x,X),throws).
answers(string_concat(X,c,[]),throws).
answers(sub_atom([],0,1,_1,X),throws).
answers(sub_string([],0,1,_1,X),throws).
answers(string_code(1,[],X),[]).
answers(split_string([],"b","",X),[[[""]]]).
answers(atomic_list_concat([[],x],X),throws).
answers(atomic_list_concat(X,b,[]),throws).
answers(name([],X),throws).
answers(atom_chars(X,[]),[['']]).
answers(atom_codes(X,[]),[['']]).
answers(string_chars(X,[]),[[""]]).
answers(string_codes(X,[]),[[""]]).
answers(atom_string(X,[]),[['']]).
answers(string_to_atom(X,[]),[[""]]).
answers(name(X,[]),[['']]).
answers(atom_length('',X),[[0]]).
answers(string_length('',X),[[0]]).
answers(atom_chars('',X),[[[]]]).
answers(atom_codes('',X),[[[]]]).
answers(string_chars('',X),[[[]]]).
answers(string_codes('',X),[[[]]]).
answers(atom_string('',X),[[""]]).
answers(string_to_atom('',X),[['']]).
answers(text_to_string('',X),[[""]]).
answers(upcase_atom('',X),[['']]).
answers(string_upper('',X),[[""]]).
answers(string_lower('',X),[[""]]).
answers(atom_concat('',x,X),[[x]]).
answers(string_concat('',x,X),[["x"]]).
answers(string_concat(X,c,''),[]).
answers(sub_atom('',0,1,_1,X),[]).
answers(sub_string('',0,1,_1,X),[]).
answers(string_code(1,'',X),[]).
answers(split_string('',"b","",X),[[[""]]]).
answers(atomic_list_concat(['',x],X),[[x]]).
answers(atomic_list_concat(X,b,''),[[['']]]).
answers(name('',X),[[[]]]).
answers(atom_chars(X,''),throws).
answers(atom_codes(X,''),throws).
answers(string_chars(X,''),throws).
answers(string_codes(X,''),throws).
answers(atom_string(X,''),[['']]).
answers(string_to_atom(X,''),[[""]]).
answers(name(X,''),throws).
answers(atom_length("",X),[[0]]).
answers(string_length("",X),[[0]]).
answers(atom_chars("",X),[[[]]]).
answers(atom_codes("",X),[[[]]]).
answers(string_chars("",X),[[[]]]).
answers(string_codes("",X),[[[]]]).
answers(atom_string("",X),[[""]]).
answers(string_to_atom("",X),[['']]).
answers(text_to_string("",X),[[""]]).
answers(upcase_atom("",X),[['']]).
answers(string_upper("",X),[[""]]).
answers(string_lower("",X),[[""]]).
answers(atom_concat("",x,X),[[x]]).
answers(string_concat("",x,X),[["x"]]).
answers(string_concat(X,c,""),[]).
answers(sub_atom("",0,1,_1,X),[]).
answers(sub_string("",0,1,_1,X),[]).
answers(string_code(1,"",X),[]).
answers(split_string("","b","",X),[[[""]]]).
answers(atomic_list_concat(["",x],X),[[x]]).
answers(atomic_list_concat(X,b,""),[[['']]]).
answers(name("",X),[[[]]]).
answers(atom_chars(X,""),[['']]).
answers(atom_codes(X,""),[['']]).
answers(string_chars(X,""),[[""]]).
answers(string_codes(X,""),[[""]]).
answers(atom_string(X,""),[['']]).
answers(string_to_atom(X,""),[[""]]).
answers(name(X,""),[['']]).
answers(atom_length(12,X),[[2]]).
answers(string_length(12,X),[[2]]).
answers(atom_chars(12,X),[[['1','2']]]).
answers(atom_codes(12,X),[[[49,50]]]).
answers(string_chars(12,X),[[['1','2']]]).
answers(string_codes(12,X),[[[49,50]]]).
answers(atom_string(12,X),[["12"]]).
answers(string_to_atom(12,X),[['12']]).
answers(text_to_string(12,X),throws).
answers(upcase_atom(12,X),[['12']]).
answers(string_upper(12,X),[["12"]]).
answers(string_lower(12,X),[["12"]]).
answers(atom_concat(12,x,X),[['12x']]).
answers(string_concat(12,x,X),[["12x"]]).
answers(string_concat(X,c,12),[]).
answers(sub_atom(12,0,1,_1,X),[[1,'1']]).
answers(sub_string(12,0,1,_1,X),[[1,"1"]]).
answers(string_code(1,12,X),throws).
answers(split_string(12,"b","",X),throws).
answers(atomic_list_concat([12,x],X),[['12x']]).
answers(atomic_list_concat(X,b,12),[[['12']]]).
answers(name(12,X),[[[49,50]]]).
answers(atom_chars(X,12),throws).
answers(atom_codes(X,12),throws).
answers(string_chars(X,12),throws).
answers(string_codes(X,12),throws).
answers(atom_string(X,12),[['12']]).
answers(string_to_atom(X,12),[["12"]]).
answers(name(X,12),throws).
answers(atom_length(1.5,X),[[3]]).
answers(string_length(1.5,X),[[3]]).
answers(atom_chars(1.5,X),[[['1','.','5']]]).
answers(atom_codes(1.5,X),[[[49,46,53]]]).
answers(string_chars(1.5,X),[[['1','.','5']]]).
answers(string_codes(1.5,X),[[[49,46,53]]]).
answers(atom_string(1.5,X),[["1.5"]]).
answers(string_to_atom(1.5,X),[['1.5']]).
answers(text_to_string(1.5,X),throws).
answers(upcase_atom(1.5,X),[['1.5']]).
answers(string_upper(1.5,X),[["1.5"]]).
answers(string_lower(1.5,X),[["1.5"]]).
answers(atom_concat(1.5,x,X),[['1.5x']]).
answers(string_concat(1.5,x,X),[["1.5x"]]).
answers(string_concat(X,c,1.5),[]).
answers(sub_atom(1.5,0,1,_1,X),[[2,'1']]).
answers(sub_string(1.5,0,1,_1,X),[[2,"1"]]).
answers(string_code(1,1.5,X),throws).
answers(split_string(1.5,"b","",X),throws).
answers(atomic_list_concat([1.5,x],X),[['1.5x']]).
answers(atomic_list_concat(X,b,1.5),[[['1.5']]]).
answers(name(1.5,X),[[[49,46,53]]]).
answers(atom_chars(X,1.5),throws).
answers(atom_codes(X,1.5),throws).
answers(string_chars(X,1.5),throws).
answers(string_codes(X,1.5),throws).
answers(atom_string(X,1.5),[['1.5']]).
answers(string_to_atom(X,1.5),[["1.5"]]).
answers(name(X,1.5),throws).
answers(atom_chars(abc,abc),throws).
answers(atom_codes(abc,abc),throws).
answers(string_chars("abc",abc),[[]]).
answers(string_codes("abc",abc),[[]]).
answers(atom_string(abc,abc),[[]]).
answers(string_to_atom("abc",abc),[[]]).
answers(string_concat(a,bc,abc),[[]]).
answers(atom_concat(a,bc,abc),[[]]).
answers(upcase_atom(abc,'ABC'),[[]]).
answers(name(abc,abc),throws).
answers(text_to_string(abc,abc),[[]]).
answers(sub_atom(xabc,X,_1,_2,abc),[[1,3,0]]).
answers(sub_string(xabc,X,_1,_2,abc),[[1,3,0]]).
answers(atom_chars(abc,"abc"),[[]]).
answers(atom_codes(abc,"abc"),[[]]).
answers(string_chars("abc","abc"),[[]]).
answers(string_codes("abc","abc"),[[]]).
answers(atom_string(abc,"abc"),[[]]).
answers(string_to_atom("abc","abc"),[[]]).
answers(string_concat(a,bc,"abc"),[[]]).
answers(atom_concat(a,bc,"abc"),[[]]).
answers(upcase_atom("abc",'ABC'),[[]]).
answers(name(abc,"abc"),[[]]).
answers(text_to_string(abc,"abc"),[[]]).
answers(sub_atom(xabc,X,_1,_2,"abc"),[[1,3,0]]).
answers(sub_string(xabc,X,_1,_2,"abc"),[[1,3,0]]).
answers(atom_chars(abc,[a,b,c]),[[]]).
answers(atom_codes(abc,[a,b,c]),[[]]).
answers(string_chars("abc",[a,b,c]),[[]]).
answers(string_codes("abc",[a,b,c]),[[]]).
answers(atom_string(abc,[a,b,c]),[[]]).
answers(string_to_atom("abc",[a,b,c]),[[]]).
answers(string_concat(a,bc,[a,b,c]),throws).
answers(atom_concat(a,bc,[a,b,c]),throws).
answers(upcase_atom([a,b,c],'ABC'),throws).
answers(name(abc,[a,b,c]),[[]]).
answers(text_to_string(abc,[a,b,c]),[[]]).
answers(sub_atom(xabc,X,_1,_2,[a,b,c]),throws).
answers(sub_string(xabc,X,_1,_2,[a,b,c]),throws).
answers(atom_chars(abc,[97,98,99]),[[]]).
answers(atom_codes(abc,[97,98,99]),[[]]).
answers(string_chars("abc",[97,98,99]),[[]]).
answers(string_codes("abc",[97,98,99]),[[]]).
answers(atom_string(abc,[97,98,99]),[[]]).
answers(string_to_atom("abc",[97,98,99]),[[]]).
answers(string_concat(a,bc,[97,98,99]),throws).
answers(atom_concat(a,bc,[97,98,99]),throws).
answers(upcase_atom([97,98,99],'ABC'),throws).
answers(name(abc,[97,98,99]),[[]]).
answers(text_to_string(abc,[97,98,99]),[[]]).
answers(sub_atom(xabc,X,_1,_2,[97,98,99]),throws).
answers(sub_string(xabc,X,_1,_2,[97,98,99]),throws).
answers(atom_number('1e3',X),[[1000.0]]).
answers(number_codes(X,"1e3"),[[1000.0]]).
answers(number_string(X,"1e3"),[[1000.0]]).
answers(atom_number('1E3',X),[[1000.0]]).
answers(number_codes(X,"1E3"),[[1000.0]]).
answers(number_string(X,"1E3"),[[1000.0]]).
answers(atom_number('1.0e3',X),[[1000.0]]).
answers(number_codes(X,"1.0e3"),[[1000.0]]).
answers(number_string(X,"1.0e3"),[[1000.0]]).
answers(atom_number('1e-2',X),[[0.01]]).
answers(number_codes(X,"1e-2"),[[0.01]]).
answers(number_string(X,"1e-2"),[[0.01]]).
answers(atom_number('1.5E+2',X),[[150.0]]).
answers(number_codes(X,"1.5E+2"),[[150.0]]).
answers(number_string(X,"1.5E+2"),[[150.0]]).
answers(atom_number('-1e3',X),[[-1000.0]]).
answers(number_codes(X,"-1e3"),[[-1000.0]]).
answers(number_string(X,"-1e3"),[[-1000.0]]).
answers(atom_number('1.e3',X),[]).
answers(number_codes(X,"1.e3"),throws).
answers(number_string(X,"1.e3"),[]).
answers(atom_number('0x1A',X),[[26]]).
answers(number_codes(X,"0x1A"),[[26]]).
answers(number_string(X,"0x1A"),[[26]]).
answers(atom_number('0b11',X),[[3]]).
answers(number_codes(X,"0b11"),[[3]]).
answers(number_string(X,"0b11"),[[3]]).
answers(atom_number('0o17',X),[[15]]).
answers(number_codes(X,"0o17"),[[15]]).
answers(number_string(X,"0o17"),[[15]]).
answers(atom_number('0\'a',X),[[97]]).
answers(number_codes(X,"0'a"),[[97]]).
answers(number_string(X,"0'a"),[[97]]).
answers(atom_number('1_000',X),[[1000]]).
answers(number_codes(X,"1_000"),[[1000]]).
answers(number_string(X,"1_000"),[[1000]]).
answers(atom_number('1 000',X),[[1000]]).
answers(number_codes(X,"1 000"),[[1000]]).
answers(number_string(X,"1 000"),[[1000]]).
answers(atom_number(' 1',X),[]).
answers(number_codes(X," 1"),[[1]]).
answers(atom_number('1 ',X),[]).
answers(number_codes(X,"1 "),throws).
answers(atom_number('+1',X),[[1]]).
answers(number_codes(X,"+1"),[[1]]).
answers(number_string(X,"+1"),[[1]]).
answers(atom_number('-1',X),[[-1]]).
answers(number_codes(X,"-1"),[[-1]]).
answers(number_string(X,"-1"),[[-1]]).
answers(atom_number('- 1',X),[]).
answers(number_codes(X,"- 1"),throws).
answers(number_string(X,"- 1"),[]).
answers(atom_number('--1',X),[]).
answers(number_codes(X,"--1"),throws).
answers(number_string(X,"--1"),[]).
answers(atom_number('1.',X),[]).
answers(number_codes(X,"1."),throws).
answers(number_string(X,"1."),[]).
answers(atom_number('.5',X),[]).
answers(number_codes(X,".5"),throws).
answers(number_string(X,".5"),[]).
answers(atom_number('1e',X),[]).
answers(number_codes(X,"1e"),throws).
answers(number_string(X,"1e"),[]).
answers(atom_number(e3,X),[]).
answers(number_codes(X,"e3"),throws).
answers(number_string(X,"e3"),[]).
answers(atom_number(inf,X),[]).
answers(number_codes(X,"inf"),throws).
answers(number_string(X,"inf"),[]).
answers(atom_number('12abc',X),[]).
answers(number_codes(X,"12abc"),throws).
answers(number_string(X,"12abc"),[]).
answers(atom_number('16\'FF',X),[[255]]).
answers(number_codes(X,"16'FF"),[[255]]).
answers(number_string(X,"16'FF"),[[255]]).
answers(atom_number('',X),[]).
answers(number_codes(X,""),throws).
answers(number_string(X,""),[]).
answers(char_type(a,to_lower(X)),[['A']]).
answers(char_type(X,to_lower(a)),[[a]]).
answers(code_type(97,to_lower(X)),[[65]]).
answers(char_type(a,to_upper(X)),[[a]]).
answers(char_type(X,to_upper(a)),[['A']]).
answers(code_type(97,to_upper(X)),[[97]]).
answers(char_type(a,upper(X)),[]).
answers(char_type(X,upper(a)),[['A']]).
answers(code_type(97,upper(X)),[]).
answers(char_type(a,lower(X)),[['A']]).
answers(char_type(X,lower(a)),[]).
answers(code_type(97,lower(X)),[[65]]).
answers(char_type('A',to_lower(X)),[['A']]).
answers(char_type(X,to_lower('A')),[[a]]).
answers(code_type(65,to_lower(X)),[[65]]).
answers(char_type('A',to_upper(X)),[[a]]).
answers(char_type(X,to_upper('A')),[['A']]).
answers(code_type(65,to_upper(X)),[[97]]).
answers(char_type('A',upper(X)),[[a]]).
answers(char_type(X,upper('A')),[]).
answers(code_type(65,upper(X)),[[97]]).
answers(char_type('A',lower(X)),[]).
answers(char_type(X,lower('A')),[[a]]).
answers(code_type(65,lower(X)),[]).
answers(char_type('1',to_lower(X)),[['1']]).
answers(char_type(X,to_lower('1')),[['1']]).
answers(code_type(49,to_lower(X)),[[49]]).
answers(char_type('1',to_upper(X)),[['1']]).
answers(char_type(X,to_upper('1')),[['1']]).
answers(code_type(49,to_upper(X)),[[49]]).
answers(char_type('1',upper(X)),[]).
answers(char_type(X,upper('1')),[]).
answers(code_type(49,upper(X)),[]).
answers(char_type('1',lower(X)),[]).
answers(char_type(X,lower('1')),[]).
answers(code_type(49,lower(X)),[]).
answers(format(atom(X),"~w-~w",[a,b]),[['a-b']]).
answers(format(atom(X),"~w",a),[[a]]).
answers(format(atom(X),"~w",[[a,b]]),[['[a,b]']]).
answers(format(atom(X),"~w",["s t"]),[['s t']]).
answers(format(atom(X),"~w",[f("s",1.5,[1,2])]),[['f(s,1.5,[1,2])']]).
answers(format(atom(X),"~w",[1+2*3]),[['1+2*3']]).
answers(format(atom(X),"~w",[a:b-c]),[['a:b-c']]).
answers(format(atom(X),"~w",['A b']),[['A b']]).
answers(format(atom(X),"~q",['A b']),[['\'A b\'']]).
answers(format(atom(X),"~q",[f('A',[a,b])]),[['f(\'A\',[a,b])']]).
answers(format(atom(X),"~a~n~~",[x]),[['x\n~']]).
answers(format(atom(X),"~d",[12]),[['12']]).
answers(format(atom(X),"~d",[1.5]),throws).
answers(format(atom(X),"~s",["abc"]),[[abc]]).
answers(format(atom(X),"~s",[[97]]),[[a]]).
answers(format(atom(X),"~c",[97]),[[a]]).
answers(format(atom(X),"~2f",[3.14159]),[['3.14']]).
answers(format(atom(X),"~2f",[-0.005]),[['-0.01']]).
answers(format(atom(X),"~0f",[2.5]),[['2']]).
answers(format(atom(X),"~2f",[2.675]),[['2.67']]).
answers(format(atom(X),"~f",[1]),[['1.000000']]).
answers(format(atom(X),"~3f",[10]),[['10.000']]).
answers(format(atom(X),"~w",[]),throws).
answers(format(atom(X),"x",[a]),throws).
answers(format(atom(X),"~w",[-1]),[['-1']]).
answers(format(atom(X),"~w",[1- -1]),[['1- -1']]).
answers(format(atom(X),"~w",[(a,b)]),[['a,b']]).
answers(format(atom(X),"~w",[{a}]),[['{a}']]).
answers(format(atom(X),"~w",[(a:-b)]),[['a:-b']]).
answers(format(atom(X),"~w",[a=b]),[['a=b']]).
answers(format(atom(X),"~w",[[a|b]]),[['[a|b]']]).
answers(format(string(X),"a~w",[1]),[["a1"]]).
answers(format(codes(X),"a~w",[1]),[[[97,49]]]).
answers(format(chars(X),"a~w",[1]),[[[a,'1']]]).
answers((dif([a,X],[a,b]),X=c),[[c]]).
answers((dif([a,X],[a,b]),X=b),[]).
answers((dif([a,b|X],[a,b,c]),X=[c]),[]).
answers((dif(f(X,Y),f(Y,X)),X=Y),[]).
answers((dif(f(X,Y),f(1,2)),X=1,member(Y,[1,2,3])),[[1,1],[1,3]]).
answers((dif(X,Y),X=Z,Y=W,Z=W),[]).
answers((dif(X,Y),dif(Y,Z),dif(X,Z),member(X,[1,2,3]),member(Y,[1,2,3]),member(Z,[1,2,3])),[[1,2,3],[1,3,2],[2,1,3],[2,3,1],[3,1,2],[3,2,1]]).
answers((dif(X,[a,Y]),X=[a,Z],member(Y-Z,[b-b,b-c])),[[[a,c],b,c]]).
answers((dif(X,1),freeze(X,X>0),member(X,[0,1,2])),[[2]]).
answers((when(ground([a,X]),Y=1),var(Y),X=b),[[b,1]]).
answers((when(ground([a,X,Z]),Y=1),X=b,var(Y),Z=c),[[b,c,1]]).
answers((when((nonvar(X);nonvar(Z)),member(Y,[1,2])),X=a,Z=b),[[a,b,1],[a,b,2]]).
answers(when(odd,true),throws).
answers((freeze(X,Y=1),L=[a,X],L=[a,b]),[[b,1,[a,b]]]).
answers((member(X,[1,2]),(member(Y,[1,2]),!,Y>1->Z=then;Z=else)),[[1,_1,else],[2,_2,else]]).
answers((member(X,[1,2]),\+ (member(Y,[1,2]),!,Y>1),Y=0),[[1,0],[2,0]]).
answers(X is log10(1000),[[3.0]]).
answers(X is log10(0.001),[[-3.0]]).
answers(X is log10(10**15),[[15.0]]).
answers(X is floor(log10(999)),[[2]]).
answers(X is log10(0),throws).
answers(findall(L,(numlist(1,40,Ns),reverse(Ns,Rs),append(Rs,[7,90,3],Ks),empty_assoc(E),foldl([K,I,O]>>put_assoc(K,I,K,O),Ks,E,A),assoc_to_keys(A,L)),X),[[_1,_2,_3,_4,_5,_6,_7,_8,_9,[[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,90]]]]).
answers(list_to_assoc([a-1,a-2],_1),throws).
answers(get_assoc(a,_1,_2),throws).
answers(findall(L,(assertz(c1(1)),assertz(c1(2)),findall(Y,(c1(Y),asserta(c1(9)),assertz(c1(8))),L)),X),[[_1,_2,[[1,2]]]]).
answers(findall(L,(assertz(c2(1)),assertz(c2(2)),(retract(c2(Y)),Z is Y+2,assertz(c2(Z)),fail;findall(W,c2(W),L))),X),[[_1,_2,_3,_4,[[3,4]]]]).
answers((assertz(c3(ant)),assertz(c3(bee)),c3(X),retractall(c3(_1))),[[ant,_2],[bee,_3]]).
answers((assertz(c4(ant)),assertz(c4(bee)),retract(c4(X)),ignore(retract(c4(bee)))),[[ant],[bee]]).
answers((assertz((c5(1):-!)),assertz(c5(2)),asserta((c5(Y):-member(Y,[3,4]))),c5(X),Y=0),[[0,3],[0,4],[0,1]]).
answers((assertz((c6(1):-fail)),assertz(c6(2)),retract(c6(X))),[[2]]).
answers((assertz((c7(1):-true,true)),retractall(c7(_1)),\+c7(_2)),[[_3,_4]]).
answers((assertz(c8(_1)),retract(c8(1)),\+c8(2)),[[_2]]).
answers((assertz(c9),c9,retract(c9),\+c9),[[]]).
answers(X is ceil(2.1),[[3]]).
answers(X is getbit(5,2)+2*getbit(5,1)+4*getbit(2^80,80)+8*getbit(5,99999),[[5]]).
answers(X is getbit(-5,1),throws).
answers(X is popcount(2^70-1)+popcount(0),[[70]]).
answers(X is popcount(-3),throws).
answers(X is popcount(1.0),throws).
answers(X is lsb(12)+lsb(2^90),[[92]]).
answers(X is lsb(0),throws).
answers(X is msb(0),throws).
answers(X is powm(2,10,7),[[2]]).
answers(X is powm(7,10^20,10^19+51),[[2210269505929045921]]).
answers(X is powm(5,0,1),[[0]]).
answers(X is powm(2,-1,7),throws).
answers(X is powm(2,3,0),throws).
answers(X is numerator(3)+denominator(3),[[4]]).
answers(X is numerator(1.5),throws).
answers(X is eval(1+2),[[3]]).
answers(X is nexttoward(1,2),[[1.0000000000000002]]).
answers(X is nexttoward(1,0),[[0.9999999999999999]]).
answers(X is nexttoward(-3.5,0),[[-3.4999999999999996]]).
answers(X is nexttoward(2,2),[[2.0]]).
answers((member(Y,[-3,-0.5,0,1.99,2,7]),X is round(erf(Y)*1000000000000.0)),[[-3,-999977909503],[-0.5,-520499877813],[0,0],[1.99,995111413200],[2,995322265019],[7,1000000000000]]).
answers((member(Y,[-3,0,1.5,2,3.5]),X is round(erfc(Y)*1000000000000.0)),[[-3,1999977909503],[0,1000000000000],[1.5,33894853525],[2,4677734981],[3.5,743098]]).
answers((member(Y,[0.5,1,2,3,10.5,100]),X is round(lgamma(Y)*10000000000.0)),[[0.5,5723649429],[1,0],[2,0],[3,6931471806],[10.5,139406252194],[100,3591342053696]]).
answers(X is lgamma(0),throws).
answers((member(Y,[-2,0,0.5]),X is round(asinh(Y)*1000000000000.0)),[[-2,-1443635475179],[0,0],[0.5,481211825060]]).
answers(X is round(acosh(2)*1000000000000.0)+round(atanh(0.5)*1000000000000.0),[[1866264041259]]).
answers(X is acosh(0.5),throws).
answers(X is atanh(1),throws).
answers((X is 10^20 mod 7,nth1(X,[a,b,c],Y),memberchk(X-Z,[1-a,2-b])),[[2,b,b]]).
answers(#(X)#= #(3)+1,[[4]]).
answers(?(X)+2#=3,[[1]]).
answers(#(3)#> #(2),[[]]).
answers(#(a)#=X,throws).
answers(#(1+2)#=X,throws).
answers((#(X)#> #(Y),Y=1,X in 0..2),[[2,1]]).
answers(X#=1 mod 0,[]).
answers(X#=1//(2-2),[]).
answers(X#=1 div 0+1,[]).
answers(1#\=1 rem 0,[]).
answers(1#<1//0,[]).
answers(X#=Y mod 0,[]).
answers((X#=6//Y,Y=0),[]).
answers(X#=2^ -1,[]).
answers(X#= -1^ -3,[[-1]]).
answers(X#=abs(-3)+min(1,2)*(7 mod 4),[[6]]).
answers(X#=popcount(7)+1<<3,[[11]]).
answers(X#=truncate(2),throws).
answers(X#=a+1,throws).
answers(aggregate_all(sum(X)/count,member(X,[7,9]),R),[[_1,16/2]]).
answers(aggregate_all(r(count,sum(X)),fail,R),[[_1,r(0,0)]]).
answers(aggregate_all(r(count,max(X)),fail,R),[]).
answers(aggregate_all(r(bag(X),set(X),max(X),min(X+1),max(X,Y),min(X,Y)),member(X-Y,[2-a,1-b,2-c]),R),[[_1,_2,r([2,1,2],[1,2],2,2,max(2,a),min(1,b))]]).
answers(aggregate_all(count-sum(X),member(X,[1,2]),2-4),[]).
answers(aggregate_all(r(count,foo),true,R),throws).
answers(aggregate_all(r(r(count)),true,R),throws).
answers(aggregate_all(foo,true,R),throws).
answers(phrase(([a]|[b]),L),[[[a]],[[b]]]).
answers(phrase("ab",L),[[[97,98]]]).
answers(phrase(([a],!;[b]),L),[[[a]]]).
answers(phrase((([a];[b]),!,([c];[d])),L),[[[a,c]],[[a,d]]]).
answers(phrase((\+[a],[X]),[b]),[[b]]).
answers(phrase((\+[a],[X]),[a]),[]).
answers(phrase((([a];[b])->[c];[d]),L),[[[a,c]]]).
answers(phrase(([a]->[b];[c]),[c,e],R),[[[e]]]).
answers(phrase((([a];[b])*->[c];[d]),L),[[[a,c]],[[b,c]]]).
answers(phrase(({member(X,[1,2]),!},[X]),L),[[1,[1]]]).
answers(phrase(({B=[z]},B,call(append,[y])),L,R),[[[z],[z|_1],[y|_1]]]).
answers(phrase(1,L),throws).
answers((G=(X=1|X=2),call(G)),[[(1=1|1=2),1],[(2=1|2=2),2]]).
answers(findall(S,sub_atom(abc,_1,_2,_3,S),L),[[_4,_5,_6,_7,['',a,ab,abc,'',b,bc,'',c,'']]]).
answers(sub_atom(abc,1,L,A,S),[[0,2,''],[1,1,b],[2,0,bc]]).
answers(sub_atom(abc,B,L,4,S),[]).
