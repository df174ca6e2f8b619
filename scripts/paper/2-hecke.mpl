# Hecke algebras: section 3 of R. Ablamowicz, "Hecke Algebras, SVD, and Other Computational
# Examples with CLIFFORD" (1999), arXiv:math/9910069. The commands and the values on the `#=` lines
# are the paper's; [n] numbers its inputs. A comment that starts with "Added" or "Changed" marks
# what is ours, up to the next input. docs/paper.md gives the reasons.

# [17]
dim:=8:n:=dim/2:eval(makealiases(dim,'ordered')):B:=defB(dim);
#= B := matrix([[0, 0, 0, 0, q, -1-q, 1, 1], [0, 0, 0, 0, -1-q, q, -1-q,1], [0, 0, 0, 0, 1, -1-q, q, -1-q], [0, 0, 0, 0, 1, 1, -1-q, q], [1, 1, -1, -1, 0, 0, 0, 0], [q, 1, 1, -1, 0, 0, 0, 0], [-1, q, 1, 1, 0, 0,0, 0], [-1, -1, q, 1, 0, 0, 0, 0]])

# [18]
for i from 1 to n do b.i:=(e.i) &w (e.(n+i)) od:

# [19]
seq(cat('b',i)=cliexpand(b.i),i=1..4);
#= b1 = `&C`(e1,e5)-q*Id, b2 = `&C`(e2,e6)-q*Id, b3 = `&C`(e3,e7)-q*Id, b4 = `&C`(e4,e8)-q*Id

# [20]
map(evalb,[seq(simplify(CS(cmul(b.i,b.i)-(1-q)*b.i-q))=0,i=1..n)]);
#= [true, true, true, true]

# [21]
map(evalb,[seq(seq(CS(cmul(b.i,b.j)-cmul(b.j,b.i))=0,i=j+2..n),j=1..n)]);
#= [true, true, true]

# [22]
map(evalb@factor@normal,[seq(CS(cmul(cmul(b.i,cat(b,i+1)),b.i)-
cmul(cmul(cat(b,i+1),b.i),cat(b,i+1)))=0,i=1..n-1)]);
#= [true, true, true]

# [23]
b12:=CS(cmul(b1,b2)):b21:=CS(cmul(b2,b1)):b23:=CS(cmul(b2,b3)):
b32:=CS(cmul(b3,b2)):b34:=CS(cmul(b3,b4)):b43:=CS(cmul(b4,b3)):
b121:=CS(cmul(b1,b21)):b123:=CS(cmul(b12,b3)):b234:=CS(cmul(b23,b4)):
b321:=CS(cmul(b32,b1)):b432:=CS(cmul(b43,b2)):b4321:=CS(cmul(b432,b1)):
b1234:=CS(cmul(b123,b4)):

# [24]
# Changed: the paper prints c12 for C12.
R.12:=CS(q*Id+b1);   #S_2 symmetrizer
C.12:=CS(Id-b1);     #S_2 antisymmetrizer
evalb(reversion(C.12)=R.12);
#= R12 := e15+q*Id
#= C12 := Id-e15
#= true

# [25]
factor(CS(R.12 &c R.12));
#= (q+1)*(q*Id+e15)

# [26]
factor(CS(C.12 &c C.12));
#= (q+1)*(Id-e15)

# [27]
R.12 &c C.12, C.12 &c R.12;
#= 0, 0

# [28]
Y2.12 := R.12/(1+q);Y11.12:= C.12/(1+q);
#= Y212 := (q*Id+e15)/(q+1)
#= Y1112 := (Id-e15)/(q+1)

# [29]
# Changed: Maple V printed the procedure in its long form, and cmul as climul.
ybas:=[Y2.12,Y11.12]:f:=(i,j)->CS(cmul(ybas[i],ybas[j]));
YM:=evalm(linalg[matrix](2,2,(i,j)->f(i,j)));CS(Y11.12+Y2.12);
#= f := (i, j) -> CS(cmul(ybas[i], ybas[j]))
#= YM := matrix([[q*Id/(q+1)+e15/(q+1), 0], [0, Id/(q+1)-e15/(q+1)]])
#= Id

# [30]
G:=matrix(2,2,[B[1,1],B[1,5],B[5,1],B[5,5]]);
#= G := matrix([[0, q], [1, 0]])

# [31]
xx:=CS(a*Id+b*b1);
#= xx := a*Id+b*e15

# [32]
sol:=clisolve2(CS(cmul(xx,xx)-xx),[a,b]);
#= sol := [{b = 0, a = 0}, {a = 1, b = 0}, {b = -1/(q+1), a = 1/(q+1)}, {b = 1/(q+1), a = q/(q+1)}]

# [33]
f.1:=normal(subs(sol[4],xx));f.2:=normal(subs(sol[3],xx));
#= f1 := (q*Id+e15)/(q+1)
#= f2 := (Id-e15)/(q+1)

# [34]
f11:=subs(q=1,f1);
#= f11 := 1/2*Id+1/2*e15

# [35]
f22:=subs(q=1,f2);
#= f22 := 1/2*Id-1/2*e15

# [36]
bset:=[Id,b1,b2,b12,b21,b121]:X:=bexpand(add(K[i]*bset[i],i=1..6)):
sollist[1]:=clisolve2(X+reversion(X)-Id,[seq(K[i],i=1..6)]):
X:=bexpand(subs(sollist[1],X));
# Added: we solve K[4]+K[5] = (q-1)*K[6] for K[4], as Maple does at input 55; here it chose K[5].
# This change of parameter is its own inverse, so the family is the same.
X:=bexpand(subs(K[5]=(q-1)*K[6]-K[4],X));
#= X := (-1/2*K[6]*q+1/2*K[3]*q+1/2*K[6]*q^2+1/2*K[2]*q+1/2-1/2*K[3]-1/2*K[2])*Id+K[2]*b1+K[3]*b2+K[4]*b12+(-K[6]+K[6]*q-K[4])*b21+K[6]*b121

# [37]
alias(alpha=RootOf((1+q)*_Z^2+(-q^2*K[4]+K[4]+q*K[2]-1+K[2])*_Z+K[4]*K[2]+
K[2]^2-K[4]-K[2]+q*K[4]-q^2*K[4]^2-q*K[4]^2-q^2*K[2]*K[4]+q*K[2]^2)):

# [38]
alias(kappa=RootOf((1+q)*_Z^2+(-q^2*K[4]+K[4]+q*K[2]+1+K[2])*_Z+K[4]*
K[2]+K[2]^2+K[4]+K[2]-q*K[4]-q^2*K[4]^2-q*K[4]^2-q^2*K[2]*K[4]+q*K[2]^2));
# Added: alias lists every alias in force, those of input 17 too. I is not an alias here.
op(-2..-1,[%]);
#= alpha, kappa

# [39]
sollistxx1:=clisolve2(cmul(X,X)-X,[seq(K[i],i=1..6)]):
xxlist:=[seq(bexpand(subs(sollistxx1[i],X)),i=1..nops(sollistxx1))]:
for i from 1 to nops(xxlist) do r.i:=bexpand(xxlist[i]) od:
# Added: there are two families. Maple lists six, of which four are lines inside the other two.
nops(sollistxx1);
#= 2
# Added: Maple's r1 to r4 are the solutions with K[2] = -K[4]; r5 and r6 have K[3] = alpha, kappa.
section:=(condition,unknowns)->op(map(`union`,
  clisolve2(subs(condition,cmul(X,X)-X),unknowns),{condition})):
lines:=[section(K[2]=-K[4],[K[3],K[6]])]:
# Added: r1 is to be the one that input 54 prints.
isr1:=s->normal(subs(s,K[3]-q*K[4]))=0 and normal(subs(s,K[2]+K[3]+q*K[6]+1/(1+q)))=0:
six:=[op(select(isr1,lines)),op(remove(isr1,lines)),
  section(K[3]=alpha,[K[6]]),section(K[3]=kappa,[K[6]])]:
xxlist:=[seq(bexpand(subs(s,X)),s=six)]:
for i from 1 to nops(xxlist) do r.i:=bexpand(xxlist[i]) od:
# Added: the formulas of one of our families give each of the six. Both r5 and r6 have two free
# parameters, as ours do, so they are our two families.
gives:=proc(family,point) local e,root,conditions;
  root:=op(select(e->type(rhs(e),RootOf),family));
  conditions:={subs(_Z=lhs(root),op(1,rhs(root))),
    seq(lhs(e)-subs(rhs(root)=lhs(root),rhs(e)),e=family)};
  evalb(simplify(subs(point,conditions))={0})
end:
seq(nops(select(gives,sollistxx1,s)),s=six);
#= 1, 1, 1, 1, 1, 1

# [40]
nops(findbasis([r.(1..6)]));
#= 4

# [41]
nops(findbasis([xxlist[1],xxlist[2],xxlist[3],xxlist[5]]));
#= 4

# [42]
f1:=r.1:f2:=r.2:f3:=r.3:f4:=r.5:

# [43]
CS(f.1+reversion(f.1)-Id),CS(f.2+reversion(f.2)-Id),
CS(f.3+reversion(f.3)-Id),CS(f.4+reversion(f.4)-Id);
#= 0, 0, 0, 0

# [44]
simplify(CS(f.1 &c f.1 - f.1)),simplify(CS(f.2 &c f.2 - f.2)),
simplify(CS(f.3 &c f.3 - f.3)),simplify(CS(f.4 &c f.4 - f.4));
#= 0, 0, 0, 0

# Added: the paper gives these two as formulas in its text.
Y3.123:=(q^3*Id+q^2*b1+q^2*b2+q*b12+q*b21+b121)/((1+q+q^2)*(1+q)):
Y111.123:=(Id-b1-b2+b12+b21-b121)/((1+q+q^2)*(1+q)):

# [45]
Y21.132:=bexpand(f.1-Y111.123):Y21.123:=bexpand(reversion(Y21.132)):

# [46]
simplify(Y.111.123+Y.21.132-f1);
#= 0

# [47]
simplify(Y.21.123+Y.3.123-reversion(f1));
#= 0

# [48]
CS(Y.111.123 &c Y.21.132),CS(Y.21.132 &c Y.111.123);
#= 0, 0

# [49]
CS(Y.21.132 &c Y.3.123),CS(Y.3.123 &c Y.21.123);
#= 0, 0

# [50]
CS(Y.111.123 &c Y.111.123 - Y.111.123),CS(Y.21.132 &c Y.21.132 - Y.21.132);
#= 0, 0

# [51]
'Y21.123'=bexpand(Y21.123);
#= Y21.123 = q*Id/(q+1+q^2)+(K[4]*q^3+2*K[4]*q^2-q^2+2*K[4]*q+K[4])*b1/((q+1+q^2)*(1+q))-(K[4]*q^3+2*K[4]*q^2+q+2*K[4]*q+K[4])*q*b2/((q+1+q^2)*(1+q))-(K[4]*q^3+2*K[4]*q^2+q+2*K[4]*q+K[4])*b12/(q^3+2*q^2+2*q+1)+(q^5*K[4]+q^4*K[4]+q^3+K[4]*q^3-q^2+K[4]*q^2+K[4]*q+K[4]-1)*b21/(q*(q^3+2*q^2+2*q+1))+(q^4*K[4]+K[4]*q^3+q^2-K[4]*q-K[4]+1)*b121/((q+1+q^2)*q*(1+q))

# [52]
'Y21.132'=bexpand(Y21.132);
#= Y21.132 = q*Id/(q+1+q^2)-(K[4]*q^3+2*K[4]*q^2+2*K[4]*q-1+K[4])*b1/((q+1+q^2)*(1+q))+(q^4*K[4]+2*K[4]*q^3+2*K[4]*q^2+K[4]*q+1)*b2/((q+1+q^2)*(1+q))+(K[4]*q^3+2*K[4]*q^2+2*K[4]*q-1+K[4])*b12/(q^3+2*q^2+2*q+1)-(q^5*K[4]+q^4*K[4]+K[4]*q^3+q^3+K[4]*q^2+K[4]*q+q+K[4]-1)*b21/(q*(q^3+2*q^2+2*q+1))-(q^4*K[4]+K[4]*q^3+q^2-K[4]*q-K[4]+1)*b121/((q+1+q^2)*q*(1+q))

# [53]
# Changed: the paper has c12 for C12.
bexpand(C12/(1+q));
#= Id/(1+q)-b1/(1+q)

# [54]
bexpand(f1);
#= Id/(1+q)-K[4]*b1+K[4]*q*b2+K[4]*b12-(K[4]*q^3+q+K[4]-1)*b21/(q*(1+q))-(-K[4]+K[4]*q^2+1)*b121/(q*(1+q))

# [55]
bset:=[Id,b1,b2,b12,b21,b121]:
Y:=bexpand(add(P[i]*bset[i],i=1..6)):
Y:=bexpand(op(clisolve2(Y+reversion(Y)-Id,Y)));
#= Y := (1/2*P[3]*q-1/2*P[6]*q+1/2*P[6]*q^2+1/2*P[2]*q-1/2*P[2]+1/2-1/2*P[3])*Id+P[2]*b1+P[3]*b2+(-P[5]-P[6]+P[6]*q)*b12+P[5]*b21+P[6]*b121

# [56]
# Changed: the paper has f1 for f1.
R.13:=bexpand(op(clisolve2(Y21.132-cmul(Y,f1),Y)));
# Added: we leave P[6] free, and Maple P[3]. `refit` makes one coefficient of an element the new
# parameter. The change is linear and invertible, so the family is the same.
refit:=(u,label,new,old)->bexpand(subs(old=solve(coeff(bexpand(u),label)=new,old),u)):
R.13:=refit(R13,'b2',P[3],P[6]);
#= R13 := q*Id/(1+q)-(-q^2+q^2*P[3]+P[3]*q-1+P[3])*b1/((q+1+q^2)*q)+P[3]*b2+(q^2*P[3]+P[3]*q+P[3]-1)*b12/(q*(q+1+q^2))-(q^5*P[3]+q^4*P[3]+q^3*P[3]-q^2+q^2*P[3]+P[3]*q-1+P[3])*b21/((1+q)*q^2*(q+1+q^2))-(q^4*P[3]+q^3*P[3]-P[3]*q+1-P[3])*b121/(q^2*(q^3+2*q^2+2*q+1))

# [57]
CS(R13 &c R13-R13);
#= 0

# [58]
bexpand(cmul(R13,f1));
#= q*Id/(q+1+q^2)-(K[4]*q^3+2*K[4]*q^2+2*K[4]*q-1+K[4])*b1/(q^3+2*q^2+2*q+1)+(q^4*K[4]+2*K[4]*q^3+2*K[4]*q^2+K[4]*q+1)*b2/(q^3+2*q^2+2*q+1)+(K[4]*q^3+2*K[4]*q^2+2*K[4]*q-1+K[4])*b12/(q^3+2*q^2+2*q+1)-(q^5*K[4]+q^4*K[4]+K[4]*q^3+q^3+K[4]*q^2+K[4]*q+q+K[4]-1)*b21/(q*(q^3+2*q^2+2*q+1))-(q^4*K[4]+K[4]*q^3+q^2-K[4]*q-K[4]+1)*b121/((q+1+q^2)*q*(1+q))

# [59]
CS(%-Y21.132);
#= 0

# [60]
X:=bexpand(K[1]*Id+K[2]*b1+K[3]*b2+K[4]*b12+K[5]*b21+K[6]*b121);
#= X := K[1]*Id+K[2]*b1+K[3]*b2+K[4]*b12+K[5]*b21+K[6]*b121

# [61]
sol:=clisolve2(cmul(Y21.123,X),[seq(K[i],i=1..6)]):nops(sol);
# Changed: Maple counts 3, but its other two solutions are part of the first.
#= 1

# [62]
for i from 1 to nops(sol) do X.i:=bexpand(subs(sol[i],X)) od;
# Added: we leave K[5] free where Maple leaves K[2].
X1:=refit(X1,'b1',K[2],K[5]);
#= X1 := (K[2]*q-K[6]*q+K[4])*Id+K[2]*b1+K[3]*b2+K[4]*b12+(K[6]*q^2+K[4]*q^2-K[3]*q-K[6]*q-K[4]*q+K[2]+K[4])*b21/q+K[6]*b121
# Added: the paper's X2 and X3, typed in. Each is X1 at some values of K[2] and K[4].
X2:=K[1]*Id+(K[6]*q^3+q^2*K[1]+K[6]*q^2+q*K[1]+1)*b1/(q^2*(1+q))+K[3]*b2-b12/(q*(1+q))+(q^5*K[6]-q^4*K[3]-q^3*K[3]-q^3+K[6]*q^2+q^2*K[1]+q^2+q*K[1]-q+1)*b21/(q^3*(1+q))+K[6]*b121:
X3:=K[1]*Id+(q-1+K[6]*q+2*K[6]*q^2+2*K[6]*q^3+K[1]+2*q*K[1]+q^4*K[6]+2*q^2*K[1]+q^3*K[1])*b1/(q*(q^3+2*q^2+2*q+1))+K[3]*b2-(q-1)*b12/(q^3+2*q^2+2*q+1)+(q^6*K[6]+q^5*K[6]-q^5*K[3]-2*q^4*K[3]-q^4+q^4*K[6]+2*q^3+q^3*K[1]+K[6]*q^3-2*q^3*K[3]+K[6]*q^2+2*q^2*K[1]-q^2*K[3]-2*q^2+K[6]*q+2*q*K[1]+2*q+K[1]-1)*b21/(q^2*(q^3+2*q^2+2*q+1))+K[6]*b121:
seq(CS(subs({K[2]=coeff(bexpand(u),'b1'),K[4]=coeff(bexpand(u),'b12')},X1)-u),u=[X2,X3]);
#= 0, 0

# [63]
nops(findbasis([X.1,X.2,X.3]));
#= 3

# [64]
clisolve2(c[1]*X.1+c[2]*X.2+c[3]*X.3,[c[1],c[2],c[3]]);
#= [{c[1] = 0, c[2] = 0, c[3] = 0}]

# Added: from here on, the paper's X1 has K[5] free in place of K[3].
X1:=refit(X1,'b21',K[5],K[3]):

# [65]
var1:=select(type,indets(X1),indexed);
#= var1 := {K[2], K[4], K[5], K[6]}

# [66]
clisolve2(X.1 &c Y.21.123,vars1);
#= [ ]
# Added: vars1 is a slip for var1, so nothing was solved for. With var1 there are solutions,
# against the paper's text, and one of them is zero.
sol:=clisolve2(X.1 &c Y.21.123,var1):
{seq(CS(subs(s,X.1 &c Y.21.123)),s=sol)};
#= {0}
CS(subs({seq(k=0,k=var1)},X.1 &c Y.21.123));
#= 0

# [67]
evalb(bexpand(alpha2(b1 &c b2))=bexpand(alpha2(b2) &c alpha2(b1)));
evalb(bexpand(alpha2(b2 &c b1))=bexpand(alpha2(b1) &c alpha2(b2)));
#= true
#= true

# [68]
bexpand(alpha2(b1)),evalb(bexpand(cinv(b1)) = bexpand(alpha2(b1)));
bexpand(alpha2(b2)),evalb(bexpand(cinv(b2)) = bexpand(alpha2(b2)));
#= (q-1)*Id/q+b1/q, true
#= (q-1)*Id/q+b2/q, true

# [69]
bexpand(alpha2(b12));
map(normal,bexpand((-1/q)^2*(reversion(b12))));
evalb(bexpand(cinv(b12))=bexpand(alpha2(b12)));
#= (1-2*q+q^2)*Id/(q^2)+(q-1)*b1/(q^2)+(q-1)*b2/(q^2)+b21/(q^2)
#= (1-2*q+q^2)*Id/(q^2)+(q-1)*b1/(q^2)+(q-1)*b2/(q^2)+b21/(q^2)
#= true

# [70]
bexpand(alpha2(b121));
map(normal,bexpand((-1/q)^3*(reversion(b121))));
evalb(bexpand(cinv(b121))=bexpand(alpha2(b121)));
#= (-2*q^2+q^3+2*q-1)*Id/(q^3)+(1-2*q+q^2)*b1/(q^3)+(1-2*q+q^2)*b2/(q^3)+(q-1)*b12/(q^3)+(q-1)*b21/(q^3)+b121/(q^3)
#= (-2*q^2+q^3+2*q-1)*Id/(q^3)+(1-2*q+q^2)*b1/(q^3)+(1-2*q+q^2)*b2/(q^3)+(q-1)*b12/(q^3)+(q-1)*b21/(q^3)+b121/(q^3)
#= true

# [71]
hecke:=h[1]*Id + h[2]*'b1' + h[3]*'b2' + h[4]*'b12' + h[5]*'b21' + h[6]*'b121';
#= hecke := h[1]*Id+h[2]*b1+h[3]*b2+h[4]*b12+h[5]*b21+h[6]*b121

# Added: the aliases of input 268.
alias(H1=h[1]*q^3+2*h[6]*q-h[6]+h[5]*q^3-h[3]*q^2-2*h[5]*q^2-2*h[6]*q^2
  +h[5]*q+h[6]*q^3+h[4]*q^3+h[2]*q^3-h[2]*q^2+h[4]*q+h[3]*q^3-2*h[4]*q^2):
alias(H2=-2*h[6]*q+h[6]-h[4]*q+h[6]*q^2+h[2]*q^2+h[4]*q^2+h[5]*q^2-h[5]*q):
alias(H3=h[3]*q^2-h[5]*q-h[4]*q-2*h[6]*q+h[4]*q^2+h[6]*q^2+h[5]*q^2+h[6]):
alias(H4=-h[6]+h[5]*q+h[6]*q):
alias(H5=h[6]*q+h[4]*q-h[6]):
alias(H6=h[6]):

# [72]
alpha2hecke:=bexpand(alpha2(hecke));
#= alpha2hecke := H1*Id/(q^3)+H2*b1/(q^3)+H3*b2/(q^3)+H4*b12/(q^3)+H5*b21/(q^3)+H6*b121/(q^3)

# [73]
h[1],h[2],h[3],h[4],h[5],h[6]:=1,1,0,0,0,0:bexpand(hecke);
#= Id+b1

# [74]
bexpand(CS(cinv(hecke))),bexpand(alpha2(hecke));
#= 1/2*(q-2)*Id/(q-1)+1/2*b1/(q-1), (2*q-1)*Id/q+b1/q

# [75]
clisolve2(X.1 &c Y.21.123,vars1),clisolve2(alpha2(X.1) &c Y.21.132,vars1);
#= [], []
# Added: the same slip. With var1, both have solutions.
map(s->evalb(s<>[]),[clisolve2(X.1 &c Y.21.123,var1),clisolve2(alpha2(X.1) &c Y.21.132,var1)]);
#= [true, true]

# [76]
nops(findbasis([X.1 &c Y.21.123,alpha2(X.1) &c Y.21.132]));
#= 2

# [77]
nops(findbasis([Y.3.123,Y.21.123,X.1 &c Y.21.123,alpha2(X.1) &c Y.21.132,
Y.21.132,Y.111.123]));
#= 6

# [78]
alias(t1=K[6]*q^2+K[4]*q^2-K[5]*q-K[6]*q-K[4]*q+K[2]+K[4]):G21.1.1:=bexpand(X1);
#= G2111 := (K[2]*q-K[6]*q+K[4])*Id+K[2]*b1+t1*b2/q+K[4]*b12+K[5]*b21+K[6]*b121

# [79]
S:=[Y.3.123,Y.21.123,G21.1.1 &c Y.21.123,
    alpha2(G21.1.1) &c Y.21.132,Y.21.132,Y.111.123]:

# [80]
yexpand(Y3.123);
#= Y3.123

# [81]
yexpand(&c(G21.1.1,Y21.123));
#= `&c`(G21.1.1,Y21.123)

# [82]
yexpand(&c(alpha2(G21.1.1),Y21.132));
#= `&c`(alpha2(G21.1.1),Y21.132)

# [83]
'Id'=yexpand(Id);
#= Id = Y3.123+Y21.123+Y21.132+Y111.123

# Added: the aliases of input 269.
alias(w1=q^4*K[4]^2+3*q^3*K[4]^2-K[4]*q^3+4*q^2*K[4]^2-K[4]*q^2
  +3*q*K[4]^2-K[4]*q-q+K[4]^2-K[4]):
alias(w2=K[4]*q^3+2*K[4]*q^2-q^2+2*K[4]*q+K[4]):
alias(w3=-K[4]^2+K[4]+K[2]+K[4]*K[5]*q-q^3*K[4]*K[2]-q*K[2]*K[4]
  +K[6]*q^2*K[4]+K[4]*q^4*K[6]+K[6]*q^3*K[4]+K[4]*K[6]*q-q^2*K[2]*K[4]
  +q^2*K[4]*K[5]-K[2]*q-K[5]*q+K[4]*q^2-K[4]*q+q^4*K[4]^2-q^2*K[4]^2
  -q*K[4]^2-K[6]*q+K[6]*q^2-K[4]*K[2]):
alias(w4=K[6]*q^3+K[4]*q^3-K[6]*q^2-K[5]*q^2-K[6]*q-K[5]*q+K[6]+K[4]):
alias(w5=K[4]*q+K[2]*q-K[6]-K[5]):
alias(w6=K[6]*q^2+K[4]*q^2-2*K[6]*q-K[5]*q-K[4]*q+K[6]+K[4]):
alias(w7=K[4]*q^3+2*K[4]*q^2+q+2*K[4]*q+K[4]):
alias(w8=q^5*K[4]^2+3*q^4*K[4]^2+4*q^3*K[4]^2+K[4]*q^3+3*q^2*K[4]^2
  +K[4]*q^2+q*K[4]^2+K[4]*q-1+K[4]):
alias(w9=K[4]*q^3+K[2]*q^3-2*K[6]*q^2-K[5]*q^2-K[4]*q^2+K[5]*q
  +2*K[6]*q+K[4]*q-K[4]-K[6]):

# [84]
'b1'=yexpand(b1);
#= b1 = Y3.123+w2*Y21.123/(1+q)+q*w1*`&c`(G21.1.1,Y21.123)/(w3*(1+q))-q^2*`&c`(alpha2(G21.1.1),Y21.132)/w4+q*w5*Y21.132/w6-q*Y111.123

# [85]
'b2'=yexpand(b2);
#= b2 = Y3.123-w7*q*Y21.123/(1+q)-w8*q*`&c`(G21.1.1,Y21.123)/(w3*(1+q))+q^3*`&c`(alpha2(G21.1.1),Y21.132)/w4-w9*Y21.132/w6-q*Y111.123
