# The octonions: not associative, yet alternative, and with a multiplicative norm.
restart: with(Clifford): with(Octonion):

# Three units on one line of the Fano plane multiply as quaternions do.
e1 &o e2, e2 &o e4, e4 &o e1;
#= e4, e1, e2
associator(e1, e2, e4);
#= 0

# Off a line, moving the brackets changes the sign.
(e1 &o e2) &o e3, e1 &o (e2 &o e3);
#= -e6, e6

generic := c -> add(c[i]*_octbasis[i], i = 1..8):
x, y, z := generic(a), generic(b), generic(c):

# Any two octonions generate an associative algebra, so one can divide.
associator(x, x, y), associator(x, y, x);
#= 0, 0
simplify((y &o x) &o oinv(x) - y);
#= 0

# Moufang's identity.
(z &o x) &o (y &o z) - (z &o (x &o y)) &o z;
#= 0

# Degen's identity: a product of two sums of eight squares is a sum of eight squares.
expand(onorm(x)^2 * onorm(y)^2 - onorm(x &o y)^2);
#= 0

# The cross product in seven dimensions is orthogonal to its factors.
u, v := purevectorpart(x), purevectorpart(y):
realpart(u &o commutator(u, v));
#= 0

# Cayley's numbering gives another table for the same algebra.
def_omultable([[1,2,3], [1,4,5], [1,7,6], [2,4,6], [2,5,7], [3,4,7], [3,6,5]]);
e1 &o e2;
#= e3
associator(x, x, y);
#= 0

# Turning one line round does not: two elements that are not zero now have the product zero.
def_omultable([[2,1,3], [1,4,5], [1,7,6], [2,4,6], [2,5,7], [3,4,7], [3,6,5]]);
(e1 + e4) &o (e2 + e7);
#= 0
