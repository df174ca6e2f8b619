# Dirac matrices, derived from a minimal left ideal.
restart: with(Clifford):

# The real algebra of spacetime, with the signature (+,-,-,-), is a matrix algebra over the
# quaternions.
clidata([1,3])[1..3];
#= [quaternionic, 2, simple]

# With the other signature it is real, which gives Majorana's 4 x 4 matrices.
B := diag(1,1,1,-1):
clidata()[1..3];
#= [real, 4, simple]
for i to 4 do m[i] := matKrepr(e||i) od:
{seq(seq(iszero(m[i] &* m[j] + m[j] &* m[i] - 2*B[i,j]), j = 1..4), i = 1..4)};
#= {true}

# Dirac's own matrices need complex scalars. Here e1, e2 and e3 are space, and e4 is time.
B := diag(-1,-1,-1,1):
f := cmul((Id+e4)/2, (Id+I*e1we2)/2):
type(f, idempotent);
#= true

# The spinors: spin up and down with positive energy, and then with negative energy.
spinors := map(cmul, [Id, -e1we3, -e3, -e1], f):
G := u -> buildm(u, spinors):

G(e4);
#= matrix([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]])

# Each space vector has a Pauli matrix above the diagonal, and its negative below.
G(e1);
#= matrix([[0, 0, 0, 1], [0, 0, 1, 0], [0, -1, 0, 0], [-1, 0, 0, 0]])
G(e2);
#= matrix([[0, 0, 0, -I], [0, 0, I, 0], [0, I, 0, 0], [-I, 0, 0, 0]])
G(e3);
#= matrix([[0, 0, 1, 0], [0, 0, 0, -1], [-1, 0, 0, 0], [0, 1, 0, 0]])

# The chirality operator swaps the two halves.
G(I*cmul(e4, e1, e2, e3));
#= matrix([[0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0]])

# The Dirac equation has a solution for the momentum p only on the mass shell.
p := E*e4 - px*e1 - py*e2 - pz*e3:
factor(det(G(p - mass)));
#= (E^2 - px^2 - py^2 - pz^2 - mass^2)^2

# A trace theorem: tr(p q) is four times the scalar product.
trace(G(p) &* G(q0*e4 - q1*e1));
#= 4*(E*q0 - px*q1)
