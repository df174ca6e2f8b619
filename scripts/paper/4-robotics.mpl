# Pin, Spin and motions: section 5 of R. Ablamowicz, "Hecke Algebras, SVD, and Other Computational
# Examples with CLIFFORD" (1999), arXiv:math/9910069. The commands and the values on the `#=` lines
# are the paper's; [n] numbers its inputs. A comment that starts with "Added" or "Changed" marks
# what is ours, up to the next input. docs/paper.md gives the reasons.

# [171]
B:=diag(-1$3);eval(makealiases(3)):clibas:=cbasis(3);
#= B := matrix([[-1, 0, 0], [0, -1, 0], [0, 0, -1]])
#= clibas := [Id, e1, e2, e3, e12, e13, e23, e123]

# [172]
star:=proc(x) conjugation(x) end: #star (conjugation) operation in Cl(0,3)
Enorm:=v->simplify(scalarpart(v &c star(v))): #(pseudo)Euclidean norm in V
alpha:=proc(x) gradeinv(x) end: #alpha (grade involution) operation in Cl(0,3)
scalarprod:=(x,y)->scalarpart(1/2*(x &c star(y) + star(y) &c x)):

# [173]
# Changed: Maple V printed the procedure in its long form.
Pin_action:=(x,g)->clicollect(simplify(alpha(g) &c x &c star(g)));#action of Pin(3)
#= Pin_action := (x, g) -> clicollect(simplify(alpha(g) &c x &c star(g)))

# [174]
# Changed: Maple V printed the procedure in its long form.
Spin_action:=(x,g)->clicollect(simplify(g &c x &c star(g)));#action of Spin(3)
#= Spin_action := (x, g) -> clicollect(simplify(g &c x &c star(g)))

# [175]
v:=c1*e1+c2*e2+c3*e3:v1:=c11*e1+c12*e2+c13*e3:v2:=c21*e1+c22*e2+c23*e3:

# [176]
Enorm(v);
#= c1^2+c2^2+c3^2

# [177]
Pin_action(v,v1);
#= (c11^2*c3-c13^2*c3-2*c13*c12*c2+c12^2*c3-2*c13*c11*c1)*e3+(-c11^2*c1-2*c11*c13*c3+c12^2*c1+c13^2*c1-2*c11*c12*c2)*e1+(c11^2*c2-2*c12*c11*c1-2*c12*c13*c3+c13^2*c2-c12^2*c2)*e2

# [178]
g:=add(x.i * clibas[i],i=1..nops(clibas)); #a general element in Cl(0,3,0)
#= g := x1*Id+x2*e1+x3*e2+x4*e3+x5*e12+x6*e13+x7*e23+x8*e123

# Added: the aliases of input 270.
alias(kappa1=RootOf(_Z^2-1+x3^2+x2^2+x4^2)):
alias(kappa2=RootOf(_Z^2-1+x5^2+x3^2+x2^2)):
alias(kappa3=RootOf(-x6^2+x5^2*x6^2+x4^2*x5^2+x6^4+x2^2*x6^2+x4^2*x6^2+_Z^2)):
alias(kappa4=RootOf(-x7^2+x5^2*x7^2+x3^2*x7^2+x6^2*x7^2+x7^4+x4^2*x5^2
  -2*x4*x5*x6*x3+x6^2*x3^2+x4^2*x7^2+_Z^2)):
alias(kappa5=RootOf((x7^2+x8^2)*_Z^2+(2*x5*x4*x7-2*x3*x6*x7)*_Z-x8^2+
  +x6^2*x3^2+x8^4+x4^2*x5^2-2*x4*x5*x6*x3+x6^2*x8^2+x7^2*x8^2+x5^2*x8^2
  +x3^2*x8^2+x4^2*x8^2)):
alias(eps=RootOf(_Z^2-1)):
alias(lambda1=RootOf(_Z^2+x2^2+x3^2-1)):
alias(lambda2=RootOf(_Z^2-1+x3^2)):
alias(lambda3=RootOf(_Z^2-1+x5^2)):
alias(lambda4=RootOf(-x6^2+x5^2*x6^2+x4^2*x5^2+x6^4+x2^2*x6^2+x4^2*x6^2+_Z^2)):
alias(lambda5=RootOf(_Z^2-x6^2+x5^2*x6^2+x6^4)):
alias(lambda6=RootOf(-x7^2+x5^2*x7^2+x3^2*x7^2+x6^2*x7^2+x7^4+x4^2*x5^2
  -2*x4*x5*x6*x3+x6^2*x3^2+x4^2*x7^2+_Z^2)):
alias(lambda7=RootOf(_Z^2-x7^2+x5^2*x7^2+x6^2*x7^2+x7^4)):
alias(lambda8=RootOf((x7^2+x8^2)*_Z^2+(2*x5*x4*x7-2*x3*x6*x7)*_Z-x8^2
  +x6^2*x3^2+x8^4+x4^2*x5^2-2*x4*x5*x6*x3+x6^2*x8^2+x7^2*x8^2+x5^2*x8^2
  +x3^2*x8^2+x4^2*x8^2)):
alias(lambda9=RootOf(_Z^2*x8^2-x8^2+x8^4+x3^2*x8^2+x4^2*x8^2)):

# [179]
sol:=clisolve2(cmul(g,star(g))-Id,[x.(1..8)]);
# Added: the paper's five families come first. Maple missed the other four, on which
# x7^2+x8^2 = 0 but x8 <> 0, so that kappa5 has no leading term. None of them is real.
missed:=sol[6..-1]:
seq([simplify(subs(s,x7^2+x8^2)),subs(s,x8),simplify(subs(s,cmul(g,star(g))))],s=missed);
#= [0, x8, Id], [0, x8, Id], [0, x8, Id], [0, x8, Id]
sol:=sol[1..5];
#= sol := [{x1 = -(-x7*kappa5-x5*x4+x6*x3)/x8, x8 = x8, x4 = x4, x7 = x7, x6 = x6, x5 = x5, x2 = kappa5, x3 = x3}, {x8 = 0, x1 = kappa4/x7, x4 = x4, x7 = x7, x6 = x6, x5 = x5, x3 = x3, x2 = (-x5*x4+x6*x3)/x7}, {x7 = 0, x8 = 0, x1 = kappa3/x6, x3 = x4*x5/x6, x2 = x2, x4 = x4, x6 = x6, x5 = x5}, {x4 = 0, x7 = 0, x6 = 0, x8 = 0, x2 = x2, x5 = x5, x3 = x3, x1 = kappa2}, {x7 = 0, x6 = 0, x5 = 0, x8 = 0, x2 = x2, x4 = x4, x3 = x3, x1 = kappa1}]

# [180]
for i from 1 to nops(sol) do g.i:=subs(sol[i],g) od;
#= g1 := -(-x7*kappa5-x5*x4+x6*x3)*Id/x8+kappa5*e1+x3*e2+x4*e3+x5*e12+x6*e13+x7*e23+x8*e123
#= g2 := kappa4*Id/x7+(-x5*x4+x6*x3)*e1/x7+x3*e2+x4*e3+x5*e12+x6*e13+x7*e23
#= g3 := kappa3*Id/x6+x2*e1+x4*x5*e2/x6+x4*e3+x5*e12+x6*e13
#= g4 := kappa2*Id+x2*e1+x3*e2+x5*e12
#= g5 := kappa1*Id+x2*e1+x3*e2+x4*e3

# [181]
for i from 1 to nops(sol) do simplify(cmul(g.i,star(g.i))) od;
#= Id
#= Id
#= Id
#= Id
#= Id

# [182]
Pin_action(v,g5);
#= (2*kappa1*c3*x4+2*kappa1*c1*x2+2*kappa1*c2*x3)*Id+(-2*x3*x4*c2-2*x4*x2*c1-2*x4^2*c3+c3)*e3+(-2*x4*x2*c3-2*x3*x2*c2-2*x2^2*c1+c1)*e1+(-2*x3^2*c2-2*x4*x3*c3-2*x2*x3*c1+c2)*e2

# [183]
g.5.1:=subs({x2=0,x3=0,x4=0},g5);
#= g51 := eps*Id

# [184]
g.5.2:=subs({kappa1=0,x4=lambda1},g5);
#= g52 := lambda1*e3+x2*e1+x3*e2

# [185]
Pin_group:={g.5.1,g.5.2};
#= Pin_group := {eps*Id, lambda1*e3+x2*e1+x3*e2}

# [186]
a:=Pin_action(v,g4);
#= a := (2*x3*kappa2*c2-2*x5*x2*c2+2*x5*x3*c1+2*x2*kappa2*c1)*Id+c3*e3+(-2*x2^2*c1-2*x5*kappa2*c2-2*x3*x2*c2+c1-2*x5^2*c1)*e1+(-2*x5^2*c2-2*x2*x3*c1+2*kappa2*x5*c1-2*x3^2*c2+c2)*e2

# [187]
eq:=collect(coeff(a,Id),{c1,c2}):eq1:=coeff(eq,c1):eq2:=coeff(eq,c2):
sol:=[solve({eq1,eq2},{x2,x5,x3})];
# Added: we list a rational family first.
sol:=[sol[2],sol[1]];
#= sol := [{x5 = 0, x2 = lambda2, x3 = x3}, {x3 = 0, x2 = 0, x5 = x5}]

# [188]
for i from 1 to nops(sol) do g.4.i:=simplify(subs(sol[i],g4)) od:
Pin_group:=Pin_group union {g41,g42};
#= Pin_group := { eps*Id, lambda2*e1+x3*e2, lambda3*Id+x5*e12, lambda1*e3+x2*e1+x3*e2}

# [189]
assume(x6>0,x6<0);a:=Pin_action(v,g3):

# [190]
cliterms(a);
#= {Id, e3, e1, e2}

# [191]
eq:=collect(coeff(a,Id),{c.(1..3)});
#= eq := -2*(x6^3*x2-lambda4*x4*x6)*c3/(x6^2)-2*(-lambda4*x2*x6-x5^2*x4*x6-x4*x6^3)*c1/(x6^2)-2*(-lambda4*x5*x4+x2*x5*x6^2)*c2/(x6^2)

# [192]
for i from 1 to 3 do eq.i:=coeff(eq,c.i) od:
sol:=solve({eq.(1..3)},{x6,x4,x5,x2});
#= sol := {x2 = 0, x6 = x6, x5 = x5, x4 = 0}

# [193]
g31:=subs(sol,g3);
#= g31 := lambda5*Id/x6+x5*e12+x6*e13

# [194]
Pin_group:=Pin_group union {g31};
#= Pin_group := {lambda3*Id+x5*e12, lambda5*Id/x6+x5*e12+x6*e13, lambda1*e3+x2*e1+x3*e2, lambda2*e1+x3*e2, eps*Id}

# Added: the paper leaves g2 and g1 to the reader. As before, the action on v must have no part
# on Id, nor on e123, whatever c1, c2 and c3 are.
keepsV:=proc(g) local a;
  a:=Pin_action(v,g);
  {seq(seq(coeff(coeff(a,m),c.i),i=1..3),m=[Id,e123])}
end:
g21:=simplify(subs(solve(keepsV(g2),{x.(3..7)}),g2));
#= g21 := lambda7*Id/x7+x5*e12+x6*e13+x7*e23
g11:=simplify(subs(solve(keepsV(g1),{x.(3..8)}),g1));
#= g11 := lambda9*e1+x3*e2+x4*e3+x8*e123
Pin_group:=Pin_group union {g21,g11}:
# Added: both conditions at once leave the odd and the even unit sphere, and so nothing of the
# four families that Maple missed. Each of the seven forms lies on one of these two spheres.
unit:={coeffs(clicollect(g &c star(g)-Id),{Id,e123})}:
seq(subs(s,g),s=[solve(unit union keepsV(g),{x.(1..8)})]);
#= lambda9*e1+x3*e2+x4*e3+x8*e123, RootOf(_Z^2+x5^2+x6^2+x7^2-1)*Id+x5*e12+x6*e13+x7*e23

# [195]
'Pin_group'=Pin_group;
#= Pin_group = {lambda3*Id+x5*e12, lambda5*Id/x6+x5*e12+x6*e13, lambda7*Id/x7+x5*e12+x6*e13+x7*e23, lambda9*e1+x3*e2+x4*e3+x8*e123, lambda1*e3+x2*e1+x3*e2, lambda2*e1+x3*e2, eps*Id}

# [196]
for g in Pin_group do evalb(simplify(cmul(g,star(g))=Id)) od;#Condition (1)
#= true
#= true
#= true
#= true
#= true
#= true
# Added: the paper prints six lines for the seven members.
#= true

# [197]
for g in Pin_group do
evalb(Pin_action(v,g)=vectorpart(Pin_action(v,g),1)) od;#Condition (2)
#= true
#= true
#= true
#= true
#= true
#= true
# Added: the paper prints six lines for the seven members.
#= true

# [198]
scalarprod:=(x,y)->scalarpart(1/2*(x &c star(y) + star(y) &c x)):
for g in Pin_group do
  simplify(scalarprod(Pin_action(v1,g),Pin_action(v2,g))-scalarprod(v1,v2))
od;
#= 0
#= 0
#= 0
#= 0
#= 0
#= 0
# Added: the paper prints six lines for the seven members.
#= 0

# [199]
clibaseven:=cbasis(3,'even');
#= clibaseven := [Id, e12, e13, e23]

# [200]
gSpin:=c0*Id+c3*e12+c2*e13+c1*e23;
#= gSpin := c0*Id+c3*e12+c2*e13+c1*e23

# [201]
# Changed: Maple V printed the procedure in its long form.
Spin_action:=(x,g)-> simplify(g &c x &c star(g));
#= Spin_action := (x, g) -> simplify(g &c x &c star(g))

# [202]
Spin_action(v,gSpin)-vectorpart(Spin_action(v,gSpin),1);
#= 0

# [203]
alias(kappa=sqrt(-c1^2-c2^2-c3^2+1)):
sol:=clisolve2(cmul(gSpin,star(gSpin))-Id,[c.(0..3)]);
#= sol := [{c1 = c1, c2 = c2, c3 = c3, c0 = kappa}, {c1 = c1, c2 = c2, c3 = c3, c0 = -kappa}]

# [204]
gSpin:=eps*kappa*Id+c3*e12+c2*e13+c1*e23;
#= gSpin := eps*kappa*Id+c3*e12+c2*e13+c1*e23

# [205]
simplify(cmul(gSpin,star(gSpin)));
#= Id

# [206]
evalb(Spin_action(v,gSpin)=vectorpart(Spin_action(v,gSpin),1));
#= true

# [207]
quatbasis:=[e12,e13,e23];
#= quatbasis := [e12, e13, e23]

# [208]
M:=matrix(3,3,(i,j)->cmul(quatbasis[i],quatbasis[j]));
#= M := matrix([[-Id, e23, -e13], [-e23, -Id, e12], [e13, -e12, -Id]])

# [209]
rot(e1,cos(theta/2)+sin(theta/2)*e12);
rot(e2,cos(theta/2)+sin(theta/2)*e12);
rot(e3,cos(theta/2)+sin(theta/2)*e12);
#= cos(theta)*e1+e2*sin(theta)
#= -e1*sin(theta)+cos(theta)*e2
#= e3

# [210]
e11:=rot(e1,gSpin);e22:=rot(e2,gSpin);e33:=rot(e3,gSpin);
#= e11 := 2*(eps*kappa*c2+c3*c1)*e3-(2*c2^2+2*c3^2-1)*e1+2*(eps*kappa*c3-c2*c1)*e2
#= e22 := 2*(eps*kappa*c1-c3*c2)*e3-2*(eps*kappa*c3+c2*c1)*e1-(2*c1^2-1+2*c3^2)*e2
#= e33 := -(2*c2^2+2*c1^2-1)*e3-2*(-c3*c1+eps*kappa*c2)*e1-2*(eps*kappa*c1+c3*c2)*e2

# [211]
e1 &c e2 + e2 &c e1, e1 &c e3 + e3 &c e1, e2 &c e3 + e3 &c e2;
#= 0, 0, 0

# [212]
# Changed: the paper prints the members of this sequence one to a line.
e11 &c e22 + e22 &c e11, e11 &c e33 + e33 &c e11, e22 &c e33 + e33 &c e22;
#= 0, 0, 0

# [213]
# Changed: the paper prints the members of this sequence one to a line.
e1 &w e2 &w e3,e11 &w e22 &w e33;
#= e123, e123

# [214]
# Changed: the paper prints the members of this sequence one to a line.
Enorm(v),Enorm(Spin_action(v,gSpin));
#= c3^2+c1^2+c2^2, c3^2+c1^2+c2^2

# Added: alpha was a procedure, and is now an angle.
alpha:='alpha':

# [215]
qi:=e23:qj:=e13:qk:=e12:
q12:=cos(alpha/2)*Id+sin(alpha/2)*'qk';#rotation in the xy-plane
#= q12 := cos(1/2*alpha)*Id+sin(1/2*alpha)*qk

# [216]
q13:=cos(beta/2)*Id+sin(beta/2)*'qj';#rotation in the xz-plane
#= q13 := cos(1/2*beta)*Id+sin(1/2*beta)*qj

# [217]
q23:=cos(gamma/2)*Id+sin(gamma/2)*'qi';#rotation in the yz-plane
#= q23 := cos(1/2*gamma)*Id+sin(1/2*gamma)*qi

# [218]
q12 &c q12; #rotation by the angle 2*alpha
#= cos(alpha)*Id+e12*sin(alpha)

# [219]
q12 &c q12 &c q12; #rotation by the angle 3*alpha
#= cos(3/2*alpha)*Id+sin(3/2*alpha)*e12

# [220]
q12 &c q12 &c q12 &c q12; #rotation by the angle 4*alpha
#= cos(2*alpha)*Id+sin(2*alpha)*e12

# Added: a was assigned at input 189.
a:='a':

# [221]
v:=a*e1+b*e2+c*e3;
#= v := a*e1+b*e2+c*e3

# [222]
vlength:=sqrt(scalarpart(v &c star(v)));
#= vlength := sqrt(c^2+a^2+b^2)

# [223]
v123:=rot(v,q13 &c q12); #rotation q12 followed by q13
#= v123 := (-b*sin(beta)*sin(alpha)+a*sin(beta)*cos(alpha)+c*cos(beta))*e3+(-b*sin(alpha)*cos(beta)-c*sin(beta)+a*cos(beta)*cos(alpha))*e1+(b*cos(alpha)+a*sin(alpha))*e2

# [224]
vlength:=sqrt(scalarpart(v123 &c star(v123)));
#= vlength := sqrt(c^2+a^2+b^2)

# [225]
v132:=rot(v,q12 &c q13); #rotation q13 followed by q12
#= v132 := (a*sin(beta)+c*cos(beta))*e3+(a*cos(beta)*cos(alpha)-c*sin(beta)*cos(alpha)-b*sin(alpha))*e1+(b*cos(alpha)-c*sin(beta)*sin(alpha)+a*sin(alpha)*cos(beta))*e2

# [226]
clicollect(v123-v132);
#= (-b*sin(beta)*sin(alpha)+a*sin(beta)*cos(alpha)-a*sin(beta))*e3+(-b*sin(alpha)*cos(beta)-c*sin(beta)+c*sin(beta)*cos(alpha)+b*sin(alpha))*e1+(a*sin(alpha)+c*sin(beta)*sin(alpha)-a*sin(alpha)*cos(beta))*e2

# [227]
alias(lambda=RootOf(-a1^2-a2^2-_Z^2+1)):axis:=a1*e1+a2*e2+lambda*e3;
#= axis := a1*e1+a2*e2+lambda*e3

# [228]
simplify(axis &c star(axis));
#= Id

# [229]
qaxis:=axis &c (-e123);
#= qaxis := lambda*e12+a1*e23-a2*e13

# [230]
q100:=qrot(1,0,0,theta);#rotation about the axis (1,0,0)
#= q100 := cos(1/2*theta)*Id+sin(1/2*theta)*e23

# [231]
q010:=qrot(0,1,0,theta);#rotation about the axis (0,1,0)
#= q010 := cos(1/2*theta)*Id-sin(1/2*theta)*e13

# [232]
q001:=qrot(0,0,1,theta);#rotation about the axis (0,0,1)
#= q001 := cos(1/2*theta)*Id+sin(1/2*theta)*e12

# [233]
q101:=qrot(1,0,1,theta);#rotation about the axis (1,0,1)
#= q101 := cos(1/2*theta)*Id+sin(1/2*theta)*(1/2*e12*sqrt(2)+1/2*sqrt(2)*e23)

# [234]
q011:=qrot(0,1,1,theta);#rotation about the axis (0,1,1)
#= q011 := cos(1/2*theta)*Id+sin(1/2*theta)*(1/2*e12*sqrt(2)-1/2*sqrt(2)*e13)

# [235]
q110:=qrot(1,1,0,theta);#rotation about the axis (1,1,0)
#= q110 := cos(1/2*theta)*Id+sin(1/2*theta)*(1/2*sqrt(2)*e23-1/2*sqrt(2)*e13)

# [236]
q111:=qrot(1,1,1,theta);#rotation about the axis (1,1,1)
#= q111 := cos(1/2*theta)*Id+sin(1/2*theta)*(1/3*e12*sqrt(3)-1/3*sqrt(3)*e13+1/3*sqrt(3)*e23)

# [237]
v:=e1:vnew:=rot(v,q100); #rotation around the (100) axis
#= vnew := e1

# [238]
vnew:=rot(v,q010); #rotation around the (010) axis
#= vnew := -sin(theta)*e3+cos(theta)*e1

# [239]
eval(subs(theta=Pi/2,vnew));
#= -e3

# [240]
vnew:=rot(v,q001); #rotation around the (001) axis
#= vnew := cos(theta)*e1+e2*sin(theta)

# [241]
eval(subs(theta=Pi/2,vnew));
#= e2

# [242]
vnew:=rot(v,q101); #rotation around the (101) axis
#= vnew := -1/2*(-1+cos(theta))*e3+1/2*(cos(theta)+1)*e1+1/2*sqrt(2)*e2*sin(theta)

# [243]
eval(subs(theta=Pi/2,vnew));
#= 1/2*e3+1/2*e1+1/2*e2*sqrt(2)

# [244]
vnew:=rot(v,q011); #rotation around the (011) axis
#= vnew := -1/2*sqrt(2)*e3*sin(theta)+cos(theta)*e1+1/2*sqrt(2)*e2*sin(theta)

# [245]
eval(subs(theta=Pi/2,vnew));
#= -1/2*e3*sqrt(2)+1/2*e2*sqrt(2)

# [246]
vnew:=rot(v,q110); #rotation around the (110) axis
#= vnew := -1/2*sqrt(2)*e3*sin(theta)+1/2*(cos(theta)+1)*e1-1/2*(-1+cos(theta))*e2

# [247]
eval(subs(theta=Pi/2,vnew));
#= -1/2*e3*sqrt(2)+1/2*e1+1/2*e2

# [248]
vnew:=rot(v,q111); #rotation around the (111) axis
#= vnew := -1/3*(sqrt(3)*sin(theta)-1+cos(theta))*e3+1/3*(2*cos(theta)+1)*e1+1/3*(sqrt(3)*sin(theta)+1-cos(theta))*e2

# [249]
eval(subs(theta=Pi/2,vnew));
#= -1/3*(sqrt(3)-1)*e3+1/3*e1+1/3*(sqrt(3)+1)*e2

# [250]
eval(subs(theta=Pi,vnew));
#= 2/3*e3-1/3*e1+2/3*e2

# Added: v1 and v2 were vectors, and are now coordinates.
v1:='v1':v2:='v2':

# [251]
v:=v1*e1+v2*e2+v3*e3; #an arbitrary vector
#= v := v1*e1+v2*e2+v3*e3

# [252]
qnew:=clicollect(rot(v,qrot(a1,a2,lambda,theta)));# new vector after rotation
#= qnew := (-lambda*v1*a1*cos(theta)-lambda*v2*a2*cos(theta)+a1^2*v3*cos(theta)-v1*a2*sin(theta)+lambda*v1*a1+lambda*v2*a2+a2^2*v3*cos(theta)+v2*a1*sin(theta)+v3-a2^2*v3-a1^2*v3)*e3+(v1*cos(theta)-a1*v2*a2*cos(theta)-lambda*v3*a1*cos(theta)+lambda*v3*a1+a1^2*v1-a1^2*v1*cos(theta)-v2*lambda*sin(theta)+v3*a2*sin(theta)+a1*v2*a2)*e1+(a2^2*v2+a1*v1*a2-v3*a1*sin(theta)-a2^2*v2*cos(theta)+lambda*v3*a2+v1*lambda*sin(theta)-lambda*v3*a2*cos(theta)+v2*cos(theta)-a1*v1*a2*cos(theta))*e2

# [253]
clicollect(rot(e1+2*e2+3*e3,qrot(1,2,3,alpha)));
#= e1+2*e2+3*e3

# [254]
clicollect(rot(e1-2*e2+4*e3,qrot(2,-3,4,Pi/4)));
#= (-1/58*sqrt(29)*sqrt(2)+10/29*sqrt(2)+96/29)*e3+(-2/29*sqrt(29)*sqrt(2)+48/29-19/58*sqrt(2))*e1+(7/29*sqrt(2)-2/29*sqrt(29)*sqrt(2)-72/29)*e2

# [255]
dim:=4:n:=dim-1:eval(makealiases(dim)):B:=diag(-1$n,0); #Selig's C(0,3,1)
#= B := matrix([[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [0, 0, 0, 0]])

# [256]
vbasis:=cbasis(n,1):t:=add(t.i*vbasis[i],i=1..n);
#= t := t1*e1+t2*e2+t3*e3

# [257]
cinv(1+t &c e4);#symbolic inverse of 1+t & c e4
#= Id-t1*e14-t2*e24-t3*e34

# [258]
alias(kappa=sqrt(-c1^2-c2^2-c3^2+1)):alias(eps=RootOf(_Z^2-1)):
gSpin:=eps*kappa*Id+c3*e12+c2*e13+c1*e23;
#= gSpin := eps*kappa*Id+c3*e12+c2*e13+c1*e23

# [259]
ge:=proc(g,t) RETURN(clicollect(simplify(g+1/2*t &c g &c e4))) end:

# [260]
'ge(gSpin,t)'=ge(gSpin,t);
#= ge(gSpin,t)=(1/2*t2*kappa*eps-1/2*t1*c3+1/2*t3*c1)*e24+(1/2*t3*kappa*eps-1/2*t2*c1-1/2*t1*c2)*e34+(1/2*t2*c3+1/2*t3*c2+1/2*t1*kappa*eps)*e14+(-1/2*t2*c2+1/2*t3*c3+1/2*t1*c1)*e1234+eps*kappa*Id+c3*e12+c2*e13+c1*e23

# [261]
L:=clicollect(star(ge(gSpin,-t))):
R:=simplify(star(gSpin)+1/2*star(gSpin) &c t &c e4):
simplify(L-R);
#= 0

# [262]
rigid:=proc(x,g,t) local p;
if not evalb(x=vectorpart(x,1)) or not evalb(t=vectorpart(t,1)) then
  ERROR(`x and t must be vectors`)
fi:
if not type(g,evenelement) then ERROR(`g must be even`) fi;
RETURN(clicollect(simplify(cmul(g,x,star(g))+t)))
end:

# [263]
x:=add(x.i*vbasis[i],i=1..n);
#= x := x1*e1+x2*e2+x3*e3

# [264]
LHS:=simplify(ge(gSpin,t) &c (1 + x &c e4) &c star(ge(gSpin,-t))):
RHS:=simplify(Id+rigid(x,gSpin,t) &c e4):
simplify(LHS-RHS);
#= 0

# [265]
y:=add(y.i*vbasis[i],i=1..n):
distance:=proc(x,y) sqrt(simplify(scalarpart(cmul(x-y,star(x-y))))) end:
xp:=rigid(x,gSpin,t):yp:=rigid(y,gSpin,t):
evalb(distance(x,y)=distance(xp,yp));
#= true

# Added: the paper's exercise. The motion (gSpin, t) followed by (hSpin, w) is the motion (gh, tw).
hSpin:=RootOf(_Z^2+d1^2+d2^2+d3^2-1)*Id+d3*e12+d2*e13+d1*e23:
w:=w1*e1+w2*e2+w3*e3:
gh:=hSpin &c gSpin:tw:=rigid(t,hSpin,w):
simplify(rigid(rigid(x,gSpin,t),hSpin,w)-rigid(x,gh,tw));
#= 0
# Added: that is a rigid motion, as gh lies in Spin(3) and tw is a vector.
type(gh,evenelement),simplify(gh &c star(gh)),evalb(tw=vectorpart(tw,1));
#= true, Id, true
# Added: in the group G, composition is the Clifford product.
simplify(ge(hSpin,w) &c ge(gSpin,t)-ge(gh,tw));
#= 0
