# A recording by chaindd
var a
var b
var $v2
var d
var e
ite $n0 a one zero
and $0 $n0
ite $n0 b one zero
and $1 $n0
and $5 $0 $1
#.order 3 1 4 0 2
info $0 $1 $5
ite $n0 d one zero
and $3 $n0
and $6 !$3
ite $n0 $v2 one zero
and $2 $n0
and $7 $2 $6
or $6 $5 $7
info $0 $1 $2 $3 $5 $6 $7
delete $5
xor $7 $0 $3
ite $n0 e one zero
and $4 $n0
and $5 $4 $1
or $8 $7 $5
delete $7
constrain $5 $6 $8
delete $6
and $8 $0 $4
xor $6 $8 $2
and $8 $1 $2
and $7 !$0
info $0 $1 $2 $3 $4 $5 $6 $7 $8
and $9 $7 $3
and $7 !$4
and $10 $9 $7
delete $9
or $7 $8 $10
delete $8
and $10 $0 $4
or $8 $7 $10
delete $7
simplify $10 $6 $8
delete $6
xor $8 $5 $10
or $6 $2 $3
ite $n0 e one zero
ite $n1 d one zero
ite $n1 $v2 $n1 $n0
ite $n2 d $n0 !$n0
ite $n2 $v2 $n2 !$n0
ite $n0 d one $n0
ite $n0 $v2 $n0 zero
ite $n2 b $n0 !$n2
ite $n1 a $n2 $n1
and $7 $n1
info $0 $1 $2 $3 $4 $5 $6 $7 $8 $10
quit
