# a half adder
var a b
xor sum a b
and carry a !sum
info sum carry
