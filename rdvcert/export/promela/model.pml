/* $title
 *
 * Written by rdvcert. To check it:
 *     spin -a m.pml && gcc -O2 -DNOREDUCE -o pan pan.c && ./pan -m1000000 -a -n
 * "errors: 0" means that the algorithm passes this abstraction, unless pan says that its search
 * depth was too small. An acceptance cycle is a fair lasso. Fairness is part of the property.
 */

#define COLORS $colors
#define RIGID  $rigid

#define A 0
#define B 1

/* A robot's phase is its next event. */
#define LOOK    0
#define COMPUTE 1
#define BEGIN   2
#define END     3

/* Moves. A pending move is one of these or one of the abstraction's own. */
#define STAY  0
#define HALF  1
#define OTHER 2

#define SAME 1

byte flag;
byte phase[2], color[2], next_color[2], pending[2];
bit turn;    /* the robot that fairness is waiting for */
bool fair;   /* the last step completed a round in which both robots acted */
byte seen;   /* `seen` and `here` are the observation of a Look, and 0 between steps */
bool here;

#define gathered  (flag == SAME && pending[A] == STAY && pending[B] == STAY)
#define motion(r) (phase[r] == END -> pending[r] : STAY)

/* The algorithm. The first rule that matches applies:
$rules
 * The same as tables, with a row for the robot's own color and a column for the one it sees. */
$tables
#define cell(me)      (color[me] * COLORS + seen)
#define new_color(me) (here -> color_gathered[cell(me)] : color_apart[cell(me)])
#define move(me)      (here -> move_gathered[cell(me)] : move_apart[cell(me)])

$abstraction
inline any_color(c) {
    if
$any_color
    fi
}

inline acts(me) {
    if
    :: turn == me -> fair = fair || me == B; turn = 1 - me
    :: else
    fi
}

inline look(me, other) {
    if
    :: seen = color[other]
$blurred    fi;
    sight(other);
    d_step {
        next_color[me] = new_color(me);
        plan(me, other);
        phase[me] = COMPUTE; seen = 0; here = false
    }
}

inline compute(me, other) { color[me] = next_color[me]; phase[me] = BEGIN }

inline begin(me, other) { phase[me] = END }

inline finish(me, other) { arrive(me, other); pending[me] = STAY; phase[me] = LOOK }

inline start(me) {
    next_color[me] = color[me];
    if
$start_phases
    fi
}

active proctype robots() {
    atomic {
        $start_colors;
        start(A); start(B);
        start_flag()
    };
    do   /* the scheduler: one option for each indivisible step */
$steps
    od
}
