# The singular value decomposition: section 4 of R. Ablamowicz, "Hecke Algebras, SVD, and Other
# Computational Examples with CLIFFORD" (1999), arXiv:math/9910069. The commands and the values on
# the `#=` lines are the paper's; [n] numbers its inputs. A comment explains each departure.

# [86]
A:=matrix(2,2,[2,3,1,2]);#defining A
#= A := matrix([[2, 3], [1, 2]])
m:=rowdim(A): #number of rows of A is m
n:=coldim(A): #number of columns of A is n

# [87]
all_sigs(2..2,real,simple);
#= [[1, 1], [2, 0]]

# [88]
dim:=2:B:=diag(1,1):eval(makealiases(dim)):data:=clidata();
#= data := [real, 2, simple, 1/2*Id+1/2*e1, [Id, e2], [Id], [Id,e2]]

# [89]
clibas:=cbasis(dim); #ordered basis in Cl(2,0)
#= clibas := [Id, e1, e2, e12]

# [90]
f:=data[4]:#a primitive idempotent in Cl(2,0)
SBgens:=data[5]:#generators for a real basis in S
FBgens:=data[6]:#generators for K

# [91]
Kbasis:=spinorKbasis(SBgens,f,FBgens,'left');
#= Kbasis := [[1/2*Id+1/2*e1, 1/2*e2-1/2*e12], [Id, e2], left]

# [92]
for i from 1 to nops(Kbasis[1]) do f.i:=Kbasis[1][i] od;
#= f1 := 1/2*Id+1/2*e1
#= f2 := 1/2*e2-1/2*e12

# [93]
for i from 1 to nops(clibas) do M[i]:=subs(Id=1,matKrepr(clibas[i])) od:

# [94]
p:=phi(A,M); #finding image of A in Cl(2,0)
#= p := 2*Id+2*e2+e12

# [95]
alias(t=transpose): # Added: the paper gives this alias in a footnote.
pT:=phi(t(A),M); #finding image of t(A) in Cl(2,0)
#= pT := 2*Id+2*e2-e12

# [96]
ATA:=evalm(t(A) &* A); #finding matrix ATA
#= ATA := matrix([[5, 8], [8, 13]])

# [97]
pTp:=phi(ATA,M); #finding image of ATA in Cl(2,0)
#= pTp := 9*Id-4*e1+8*e2

# [98]
'pTp'=cmul(pT,p);
#= pTp = 9*Id-4*e1+8*e2

# [99]
climinpoly(pTp);
#= x^2-18*x+1

# [100]
pol:=charpoly(ATA,x);#characteristic polynomial of ATA
#= pol := x^2-18*x+1

# [101]
P:=assignL(sort([eigenvects(ATA)],byeigenvals));N:=P[1]:
# Arbitrary choice: our eigenvectors end in 1, and here Maple's begin with 1. Dividing each by its
# first entry gives the printed result, so they span the same lines.
P:=[N,P[2],map(w->map(simplify,evalm(w/w[1])),P[3])];
#= P := [2, [9+4*sqrt(5), 9-4*sqrt(5)], [vector([1, 1/2+1/2*sqrt(5)]), vector([1, 1/2-1/2*sqrt(5)])]]

# [102]
for i from 1 to N do lambda.i:=P[2][i];v.i:=map(simplify,normalize(P[3][i])) od:

# [103]
for i from 1 to N do map(simplify,evalm(ATA &* v.i - lambda.i*v.i)) od;
#= vector([0, 0])
#= vector([0, 0])

# [104]
spinorbasis:=[''f1'',''f2'']:
for i from 1 to N do sv.i:=convert(v.i,spinor,spinorbasis) od;
#= sv1 :=2*f1/(sqrt(10+2*sqrt(5)))+(1+sqrt(5))*f2/(sqrt(10+2*sqrt(5)))
#= sv2 := 2*f1/(sqrt(10-2*sqrt(5)))-(-1+sqrt(5))*f2/(sqrt(10-2*sqrt(5)))

# [105]
for i from 1 to N do simplify((pTp - lambda.i) &c sv.i) od;
# The paper sets the two results on one line.
#= 0
#= 0

# [106]
V:=radsimplify(augment(v.(1..N))); #defining matrix V
#= V := matrix([[2*1/(sqrt(10+2*sqrt(5))), 2*1/(sqrt(10-2*sqrt(5)))], [(1+sqrt(5))/(sqrt(10+2*sqrt(5))), (-sqrt(5)+1)/(sqrt(10-2*sqrt(5)))]])

# [107]
pV,pVt:=phi(V,M),phi(t(V),M): # Added: the paper defines these only in its text.
simplify(cmul(pVt,pV));
#= Id

# [108]
AAT:=evalm(A &* transpose(A)); #computing AAT
#= AAT := matrix([[13, 8], [8, 5]])

# [109]
ppT:=phi(AAT,M); #finding image of AAT in Cl(2,0)
#= ppT := 9*Id+4*e1+8*e2

# [110]
pol2:=charpoly(AAT,lambda); #finding the characteristic polynomial of AAT
#= pol2 := lambda^2-18*lambda+1

# [111]
'ppT'=climinpoly(ppT);
#= ppT = x^2-18*x+1

# [112]
for i from 1 to N do sigma.i:=sqrt(lambda.i) od;
#= sigma1 := sqrt(5)+2
#= sigma2 := sqrt(5)-2

# [113]
P:=assignL(sort([eigenvects(AAT)],byeigenvals)):
for i from 1 to N do lambda.i:=P[2][i]; u.i:=map(simplify,normalize(P[3][i])) od:

# [114]
radsimplify(evalm(A &* v1-sigma1*u1)); #this one checks out but
#= vector([0, 0])

# [115]
radsimplify(evalm(A &* v2-sigma2*u2)); #this one does not check out
radsimplify(evalm(A &* v2+sigma2*u2)); #this one does check out
#= vector([(14-6*sqrt(5))/(sqrt(10-2*sqrt(5))), (8-4*sqrt(5))/(sqrt(10-2*sqrt(5)))])
#= vector([0, 0])

# [116]
u11:=evalm(u1):u22:=evalm(-u2):

# [117]
for i from 1 to N do su.i:=convert(u.i.i,spinor,spinorbasis) od;
#= su1 := (1+sqrt(5))*f1/(sqrt(10+2*sqrt(5)))+2*f2/(sqrt(10+2*sqrt(5)))
#= su2 := (-1+sqrt(5))*f1/(sqrt(10-2*sqrt(5)))-2*f2/(sqrt(10-2*sqrt(5)))

# [118]
for i from 1 to N do simplify(p &c sv.i-sigma.i*su.i) od;
# The paper sets the two results on one line.
#= 0
#= 0

# [119]
U:=radsimplify(augment(u11,u22)); #defining matrix U
#= U := matrix([[(1+sqrt(5))/(sqrt(10+2*sqrt(5))), (-1+sqrt(5))/(sqrt(10-2*sqrt(5)))], [2*1/(sqrt(10+2*sqrt(5))), -2*1/(sqrt(10-2*sqrt(5)))]])

# [120]
pU:=phi(U,M);
#= pU := Id*(1/20*sqrt(10+2*sqrt(5))*sqrt(5)-1/8*sqrt(10-2*sqrt(5))-1/40*sqrt(10-2*sqrt(5))*sqrt(5))+(1/20*sqrt(10+2*sqrt(5))*sqrt(5)+1/8*sqrt(10-2*sqrt(5))+1/40*sqrt(10-2*sqrt(5))*sqrt(5))*e1+(1/20*sqrt(10-2*sqrt(5))*sqrt(5)+1/8*sqrt(10+2*sqrt(5))-1/40*sqrt(10+2*sqrt(5))*sqrt(5))*e2+(1/20*sqrt(10-2*sqrt(5))*sqrt(5)-1/8*sqrt(10+2*sqrt(5))+1/40*sqrt(10+2*sqrt(5))*sqrt(5))*e12
pUt:=phi(t(U),M):

# [121]
radsimplify(evalm(t(U) &* U));#U is an orthogonal matrix
#= matrix([[1, 0], [0, 1]])

# [122]
simplify(pUt &c pU);
#= Id

# [123]
Sigma:=makediag(m,n,[seq(sigma.i,i=1..N)]);
STS,SST:=evalm(t(Sigma) &* Sigma),evalm(Sigma &* t(Sigma));
#= Sigma := matrix([[sqrt(5)+2, 0], [0, sqrt(5)-2]])
#= STS, SST := matrix([[(sqrt(5)+2)^2, 0], [0, (sqrt(5)-2)^2]]), matrix([[(sqrt(5)+2)^2, 0], [0, (sqrt(5)-2)^2]])

# [124]
pSigma,pSTS,pSST:=phi(Sigma,M),phi(STS,M,FBgens),phi(SST,M);
#= pSigma, pSTS, pSST := sqrt(5)*Id+2*e1, 9*Id+4*sqrt(5)*e1, 9*Id+4*sqrt(5)*e1

# [125]
evalb(pTp=simplify(pV &c pSTS &c pVt)), evalb(ppT=simplify(pU &c pSST &c pUt));
#= true,true

# [126]
evalb(p=simplify(pU &c pSigma &c pVt)); # Slip: the paper ends this input with a comma.
#= true

# [127]
'pU'=pU;
#= pU = Id*(1/20*sqrt(10+2*sqrt(5))*sqrt(5)-1/8*sqrt(10-2*sqrt(5))-1/40*sqrt(10-2*sqrt(5))*sqrt(5))+(1/20*sqrt(10+2*sqrt(5))*sqrt(5)+1/8*sqrt(10-2*sqrt(5))+1/40*sqrt(10-2*sqrt(5))*sqrt(5))*e1+(1/20*sqrt(10-2*sqrt(5))*sqrt(5)+1/8*sqrt(10+2*sqrt(5))-1/40*sqrt(10+2*sqrt(5))*sqrt(5))*e2+(1/20*sqrt(10-2*sqrt(5))*sqrt(5)-1/8*sqrt(10+2*sqrt(5))+1/40*sqrt(10+2*sqrt(5))*sqrt(5))*e12

# [128]
'pSigma'=pSigma;
#= pSigma = sqrt(5)*Id+2*e1

# [129]
'pVt'=pVt;
#= pVt = Id*(-1/20*sqrt(10-2*sqrt(5))*sqrt(5)+1/8*sqrt(10+2*sqrt(5))-1/40*sqrt(10+2*sqrt(5))*sqrt(5))+(1/20*sqrt(10-2*sqrt(5))*sqrt(5)+1/8*sqrt(10+2*sqrt(5))-1/40*sqrt(10+2*sqrt(5))*sqrt(5))*e1+(1/20*sqrt(10+2*sqrt(5))*sqrt(5)+1/8*sqrt(10-2*sqrt(5))+1/40*sqrt(10-2*sqrt(5))*sqrt(5))*e2+(1/20*sqrt(10+2*sqrt(5))*sqrt(5)-1/8*sqrt(10-2*sqrt(5))-1/40*sqrt(10-2*sqrt(5))*sqrt(5))*e12

# [130]
C:=matrix(3,2,[3,0,0,-1,0,1]);
#= C := matrix([[3, 0], [0, -1], [0, 1]])
m:=rowdim(C): #number of rows of C is m
n:=coldim(C): #number of columns of C is n

# [131]
dim:=4:B:=diag(1$3,-1$1):eval(makealiases(dim)):

# [132]
data:=clidata();
#= data := [real, 4, simple, 'cmulQ'(1/2*Id+1/2*e1,1/2*Id+1/2*e34), [Id,e2, e3, e23], [Id], [Id, e2, e3, e23]]

# [133]
clibas:=cbasis(dim): #ordered basis in Cl(3,1)
f:=data[4]; #a primitive idempotent in Cl(3,1)
SBgens:=data[5]; #generators for a real basis in S
#= f := cmulQ(1/2*Id+1/2*e1,1/2*Id+1/2*e34)
#= SBgens := [Id, e2, e3, e23]
N:=data[2]: #dimension of the spinor representation

# [134]
for i from 1 to N do f.i:=SBgens[i] &c f od;
#= f1 := 1/4*Id+1/4*e34+1/4*e1+1/4*e134
#= f2 := 1/4*e2+1/4*e234-1/4*e12-1/4*e1234
#= f3 := 1/4*e3+1/4*e4-1/4*e13-1/4*e14
#= f4 := 1/4*e23+1/4*e24+1/4*e123+1/4*e124

# [135]
for i from 1 to nops(clibas) do M[i]:=subs(Id=1,matKrepr(clibas[i]))od:

# [136]
A:=embed(C);
#= A := matrix([[3, 0, 0, 0], [0, -1, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0]])
m1:=rowdim(A):n1:=coldim(A):

# [137]
p:=phi(A,M); #finding image of A (and C) in Cl(3,1)
pT:=phi(t(A),M); #finding image of AT (and CT) in Cl(3,1)
#= p := 1/2*Id+e1-1/4*e23-1/4*e24+1/2*e34+1/4*e123+1/4*e124+e134
#= pT := 1/2*Id+e1+1/4*e23-1/4*e24+1/2*e34-1/4*e123+1/4*e124+e134

# [138]
ATA,AAT:=evalm(t(A) &* A),evalm(A &* t(A));
#= ATA, AAT := matrix([[9, 0, 0, 0], [0, 2, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]]), matrix([[9, 0, 0, 0], [0, 1, -1, 0], [0, -1, 1, 0], [0, 0, 0,0]])

# [139]
pTp,ppT:=phi(ATA,M),phi(AAT,M); #finding images of ATA and AAT in Cl(3,1)
#= pTp, ppT := 11/4*Id+7/4*e1+11/4*e34+7/4*e134, 11/4*Id+7/4*e1+1/2*e24+9/4*e34-1/2*e124+9/4*e134

# [140]
P1:=assignL(sort([eigenvects(ATA)],byeigenvals));
P2:=assignL(sort([eigenvects(AAT)],byeigenvals));
#= P1 := [4, [9, 2, 0, 0], [vector([1, 0, 0, 0]), vector([0, 1, 0, 0]), vector([0, 0, 1, 0]), vector([0, 0, 0, 1])]]
#= P2 := [4, [9, 2, 0, 0], [vector([1, 0, 0, 0]), vector([0, -1, 1, 0]),vector([0, 1, 1, 0]), vector([0, 0, 0, 1])]]
for i from 1 to N do lambda.i:=P1[2][i];
  v.i:=map(simplify,normalize(P1[3][i]));
  u.i:=map(simplify,normalize(P2[3][i]));
od:

# [141]
spinorbasis:=[''f1'',''f2'',''f3'',''f4'']:

# [142]
for i from 1 to N do sv.i:=convert(v.i,spinor,spinorbasis);
  su.i:=convert(u.i,spinor,spinorbasis) od;
# The paper lists all the sv before the su; the loop prints them in turn.
#= sv1 := f1
#= su1 := f1
#= sv2 := f2
#= su2 := -1/2*sqrt(2)*f2+1/2*sqrt(2)*f3
#= sv3 := f3
#= su3 := 1/2*sqrt(2)*f2+1/2*sqrt(2)*f3
#= sv4 := f4
#= su4 := f4

# [143]
for i from 1 to N do simplify((pTp - lambda.i) &c sv.i);
  simplify((ppT - lambda.i) &c su.i) od;
#= 0
#= 0
#= 0
#= 0
#= 0
#= 0
#= 0
#= 0

# [144]
V:=radsimplify(augment(v.(1..N))): #defining matrix V (identity matrix)
pV,pVt:=phi(V,M),phi(t(V),M): #finding images of V and t(V) in Cl(3,1)

# [145]
for i from 1 to N do sigma.i:=sqrt(lambda.i) od;
#= sigma1 := 3
#= sigma2 := sqrt(2)
#= sigma3 := 0
#= sigma4 := 0

# [146]
for i from 1 to N do simplify(p &c sv.i-sigma.i*su.i) od;
#= 0
#= 0
#= 0
#= 0

# [147]
U:=radsimplify(augment(seq(u.i,i=1..N))); #defining matrix U
#= U := matrix([[1, 0, 0, 0], [0, -1/2*sqrt(2), 1/2*sqrt(2), 0], [0, 1/2*sqrt(2), 1/2*sqrt(2), 0], [0, 0, 0, 1]])

# [148]
pU:=phi(U,M);pUt:=phi(t(U),M);
#= pU := 1/2*Id+1/2*e1-1/4*sqrt(2)*e24-1/4*sqrt(2)*e34+1/4*sqrt(2)*e124+1/4*sqrt(2)*e134
#= pUt := 1/2*Id+1/2*e1-1/4*sqrt(2)*e24-1/4*sqrt(2)*e34+1/4*sqrt(2)*e124+1/4*sqrt(2)*e134

# [149]
pUt &c pU;
#= Id

# [150]
Sigma:=makediag(m1,n1,[seq(sigma.i,i=1..N)]);pSigma:=phi(Sigma,M);
#= Sigma := matrix([[3, 0, 0, 0], [0, sqrt(2), 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]])
#= pSigma := Id*(3/4+1/4*sqrt(2))+(-1/4*sqrt(2)+3/4)*e1+(3/4+1/4*sqrt(2))*e34+(-1/4*sqrt(2)+3/4)*e134

# [151]
evalb(p=pU &c pSigma &c pVt); #SVD of phi(A)
#= true

# [152]
U2,Sigma2,V2t:=submatrix(U,1..m,1..m),submatrix(Sigma,1..m,1..n),
submatrix(t(V),1..n,1..n);
#= U2, Sigma2, V2t := matrix([[1, 0, 0], [0, -1/2*sqrt(2), 1/2*sqrt(2)],[0, 1/2*sqrt(2), 1/2*sqrt(2)]]), matrix([[3, 0], [0, sqrt(2)], [0, 0]]), matrix([[1, 0], [0, 1]])

# [153]
evalm(C)=radsimplify(evalm(U2 &* Sigma2 &* V2t));
#= matrix([[3, 0], [0, -1], [0, 1]]) = matrix([[3, 0], [0, -1], [0, 1]])

# [154]
pol:=factor(climinpoly(pTp));
#= pol := x*(x-2)*(x-9)

# [155]
lambda1,lambda2,lambda3:=9,2,0;
#= lambda1, lambda2, lambda3 := 9, 2, 0

# [156]
psi:=c[1]*'f1'+c[2]*'f2'+c[3]*'f3'+c[4]*'f4';
#= psi := c[1]*f1+c[2]*f2+c[3]*f3+c[4]*f4

# [157]
sol1:=clisolve2(pTp &c psi - lambda1*psi,[c[1],c[2],c[3],c[4]]);
#= sol1 := [{c[2] = 0, c[3] = 0, c[4] = 0, c[1] = c[1]}]

# [158]
psi1:=c[1]*'f1'; #eigenspinor of pTp with eigenvalue lambda1=9
#= psi1 := c[1]*f1

# [159]
sol2:=clisolve2(pTp &c psi - lambda2*psi,[c[1],c[2],c[3],c[4]]);
#= sol2 := [{c[3] = 0, c[4] = 0, c[1] = 0, c[2] = c[2]}]

# [160]
psi2:=c[2]*'f2'; #eigenspinor of pTp with eigenvalue lambda2=2
#= psi2 := c[2]*f2

# [161]
sol34:=clisolve2(pTp &c psi - lambda3*psi,[c[1],c[2],c[3],c[4]]);
#= sol34 := [{c[3] = c[3], c[4] = c[4], c[2] = 0, c[1] = 0}]

# [162]
psi3:=c[3]*'f3'; #eigenspinor of pTp with eigenvalue lambda3=0
#= psi3 := c[3]*f3

# [163]
psi4:=c[4]*'f4'; #eigenspinor of pTp with eigenvalue lambda3=0
#= psi4 := c[4]*f4

# [164]
sol1:=clisolve2(ppT &c psi - lambda1*psi,[c[1],c[2],c[3],c[4]]);
#= sol1 := [{c[2] = 0, c[3] = 0, c[4] = 0, c[1] = c[1]}]

# [165]
phi1:=c[1]*'f1'; #eigenspinor of ppT with eigenvalue lambda1=9
#= phi1 := c[1]*f1

# [166]
sol2:=clisolve2(ppT &c psi - lambda2*psi,[c[1],c[2],c[3],c[4]]);
#= sol2 := [{c[3] = c[3], c[4] = 0, c[1] = 0, c[2] = -c[3]}]

# [167]
phi2:=-c[3]*'f2'+c[3]*'f3'; #eigenspinor of ppT with eigenvalue lambda2=2
#= phi2 := -c[3]*f2+c[3]*f3

# [168]
sol34:=clisolve2(ppT &c psi - lambda3*psi,[c[1],c[2],c[3],c[4]]);
#= sol34 := [{c[3] = c[3], c[4] = c[4], c[1] = 0, c[2] = c[3]}]

# [169]
phi3:=c[3]*'f2'+c[3]*'f3'; #eigenspinor of ppT with eigenvalue lambda3=0
#= phi3 := c[3]*f2+c[3]*f3

# [170]
phi4:=c[4]*'f4'; #eigenspinor of ppT with eigenvalue lambda3=0
#= phi4 := c[4]*f4
