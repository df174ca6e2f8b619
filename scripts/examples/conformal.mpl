# The conformal model of Euclidean space, on a null basis. e1, e2, e3 span space, e4 is the origin
# and e5 the point at infinity. Each `#=` value follows from school geometry.

B := diag(1, 1, 1, matrix([[0, -1], [-1, 0]])):
origin, far := e4, e5:
Bsignature();
#= [4, 1]
origin &c origin, far &c far, origin &c far + far &c origin;
#= 0, 0, -2*Id

dot := (u, v) -> scalarpart(u &c v):
embedded := x -> origin + x + dot(x, x)/2*far:
position := X -> add(dot(X, e||i)*e||i, i = 1..3)/(-dot(X, far)):
moved := (V, x) -> clicollect(position(cmul(gradeinv(V), embedded(x), cinv(V)))):

# Points are null vectors, and their inner product measures distance.
x := x1*e1 + x2*e2 + x3*e3:
y := y1*e1 + y2*e2 + y3*e3:
embedded(x) &c embedded(x);
#= 0
-2*dot(embedded(x), embedded(y));
#= (x1-y1)^2 + (x2-y2)^2 + (x3-y3)^2

# Translations are rotors, and compose by adding their vectors.
translator := t -> Id - (t &c far)/2:
moved(translator(y), x);
#= (x1+y1)*e1 + (x2+y2)*e2 + (x3+y3)*e3
clicollect(translator(x) &c translator(y) - translator(x + y));
#= 0

# A turn by t about the vertical line through (1, 0, 0) takes the origin round a unit circle.
turn := cmul(translator(e1), cos(t/2) - sin(t/2)*e1we2, translator(-e1)):
moved(turn, 0);
#= (1-cos(t))*e1 - sin(t)*e2

# A plane reflects, and a sphere inverts. The plane is x3 = d; the sphere has radius r.
moved(e3 + d*far, x);
#= x1*e1 + x2*e2 + (2*d-x3)*e3
sphere := (centre, radius) -> embedded(centre) - radius^2/2*far:
moved(sphere(0, r), x);
#= r^2*(x1*e1 + x2*e2 + x3*e3)/(x1^2 + x2^2 + x3^2)

# Two inversions in concentric spheres make a dilation.
moved(sphere(0, 3) &c sphere(0, 1), x);
#= 9*(x1*e1 + x2*e2 + x3*e3)

# The sphere through four corners of a 2 x 4 x 4 box has the box's centre, and half its diagonal.
round4 := wedge(op(map(embedded, [0, 2*e1, 4*e2, 4*e3]))):
S := round4 &c e1we2we3we4we5:
position(S), sqrt(dot(S, S)/dot(S, far)^2);
#= e1 + 2*e2 + 2*e3, 3

# The opposite corner lies on it, and the centre does not.
evalb(round4 &w embedded(2*e1 + 4*e2 + 4*e3) = 0), evalb(round4 &w embedded(position(S)) = 0);
#= true, false

# Spheres of radius 5, whose centres are 6 apart, meet in a circle of radius 4 halfway between.
circle := sphere(0, 5) &w sphere(6*e1, 5):
sqrt(-dot(circle, circle)/dot(LC(far, circle), LC(far, circle)));
#= 4
position(cmul(circle, far, circle));
#= 3*e1
