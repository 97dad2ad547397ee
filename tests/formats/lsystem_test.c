/* L-systems in the dialects that people have them in. */
#include "support/support.h"

#include "app/rules_file.h"
#include "app/source.h"

struct example {
    const char *text;
    const char *expected; /* lines of NAME=VALUE, without blanks in the values; or a message */
    const char *notice;
};

static void assert_values(const struct settings *settings, const struct example *example)
{
    struct buffer value = {0};
    for (const char *at = example->expected; *at; at += *at == '\n') {
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(at, "="), at);
        at += strlen(name) + 1;
        buffer_clear(&value);
        settings_format(settings, scene_find_param(settings->scene, name, NULL), &value);
        const char *found = buffer_text(&value);
        for (; *(found += strspn(found, " ")) && *found == *at; found++)
            at++;
        if (*found || (*at && *at != '\n'))
            give_up("%s\ngave %s = %s", example->text, name, buffer_text(&value));
    }
    buffer_deinit(&value);
}

static void assert_notice(const char *notice, const struct example *example)
{
    if (example->notice ? !strstr(notice, example->notice) : *notice != '\0')
        give_up("%s\ngave the notice '%s'", example->text, notice);
}

/* As a file, and as the value of `rules`. */
static void assert_read(const struct example *examples, int count)
{
    for (const struct example *example = examples; example < examples + count; example++) {
        static struct source source;
        struct error error;
        write_file("a.txt", example->text);
        if (!source_open(&source, "a.txt", &error))
            give_up("%s\ngave %s", example->text, error.text);
        assert_values(&source.settings, example);
        assert_notice(source.notice, example);
        source_deinit(&source);

        struct settings settings = settings_of("tree", "");
        char notice[NOTICE_SIZE] = "";
        assert_ok(rules_file_assign(&settings, scene_find_param(settings.scene, "rules", NULL),
                                    example->text, notice, &error),
                  &error);
        assert_values(&settings, example);
        assert_notice(notice, example);
    }
}

/* clang-format off */
TEST(systems_are_read_as_they_are_printed)
{
    static const struct example examples[] = {
        {"variables : F G\nconstants : + −\nstart  : F−G−G\n"
         "rules  : (F → F−G+F+G−F), (G → GG)\nangle  : 120°\n"
         "Here, F and G both mean \"draw forward\", + means \"turn left by angle\".\n",
         "axiom=F−G−G\nrules=F→F−G+F+G−F;G→GG\nangle=120", "line 6: 'Here, F and G"},
        {"variables : 0, 1\nconstants: “[”, “]”\naxiom  : 0\nrules  : (1 → 11), (0 → 1[0]0)\n",
         "axiom=0\nrules=1→11;0→1[0]0"},
        {"variables : A B\nconstants : none\nstart  : A {starting character string}\n"
         "rules  : (A → ABA), (B → BBB)\n", "axiom=A\nrules=A→ABA;B→BBB"},
        {"Alphabet : A, B\nConstants : F + −\nAxiom : A\nProduction rules:\n"
         "  A → +BF−AFA−FB+\n  B → −AF+BFB+FA−\nAngle: 90 degrees\n",
         "axiom=A\nrules=A→+BF−AFA−FB+;B→−AF+BFB+FA−\nangle=90"},
        {"a\nn=5,δ=25.7◦\nF\nF→F[+F]F[-F]F\n", "axiom=F\niterations=5\nangle=25.7\nrules=F→F[+F]F[-F]F"},
        {"d n = 7, δ = 20◦\nX\nX −→F[+X]F[-X]+X\nF −→FF\n", "axiom=X\niterations=7\nrules=X->F[+X]F[-X]+X;F->FF"},
        {"n=10, δ=90◦\nFl\nFl→Fl+Fr+\nFr→-Fl-Fr\n", "axiom=F\nrules=F→F+G+;G→-F-G", "Fl is F, Fr is G"},
        {"ω : F\np1 : F .33−→ F[+F]F\np₂ : F (0.67) → F[−F]F\n", "axiom=F\nrules=F->F[+F]F:.33;F->F[−F]F:0.67"},
        {"w: A\np1: A → [&FL!A]/////’[&FL!A]\np2: F → S ///// F\n", "axiom=A\nrules=A→[&FL!A]/////’[&FL!A];F→S/////F"},
        {"n=30, δ=22.5◦\n#ignore: +-F\nF1F1F1\n0 < 0 > 0 → 0   0 < 0 > 1 → 1[+F1F1]\n* < + > * → -\n",
         "axiom=F1F1F1\nignore=+-F\nrules=0<0>0→0;0<0>1→1[+F1F1];*<+>*→-"},
        {"n = 10\n#define r1 0.9 /* contraction ratio\n for the trunk */\nω : A(1,10)\n"
         "p1 : A(l,w) : * → !(w)F(l)[&(45)A(l*r1,w)]/(137.5)\n        A(l*r1,w)\n",
         "iterations=10\nrules=definer10.9;A(l,w):*→!(w)F(l)[&(45)A(l*r1,w)]/(137.5)A(l*r1,w)"},
        {"ω : plant\np1 : plant → F[+plant][−leaf]\np2 : leaf → {+f−ff−f}\n",
         "axiom=P\nrules=P→F[+P][−L];L→{+f−ff−f}", "plant is P, leaf is L"},
        {"ω : F\n* < − > * → +\n*<+>*->-\n", "rules=*<−>*→+;*<+>*->-"},
        {"ω : stem\np1 : stem → F [// & leaf ] − //\n[ stem leaf ]\nF\np2 : leaf → FF\n",
         "rules=S→F[//&L]−//[SL]F;L→FF", "stem is S"},
        {"V = {F, G}\nω = F\nP = {F → F+G, G → F-G}\n", "axiom=F\nrules=F→F+G;G→F-G"},
        {"axiom = F+F+F+F\nF -> FF+F-F+F+FF\nangle = 90\n", "axiom=F+F+F+F\nangle=90\nrules=F->FF+F-F+F+FF"},
        {"axiom = a\nF -> >F<\na -> F[+x]Fb\nx ->\nangle = 45\nlength factor = 1.36\n",
         "rules=F->\"(1.36)F\"(1/1.36);a->F[+x]Fb;x->"},
        {"Kolam\naxiom = (-D--D)\nD -> F--D\nangle = π/4\n", "axiom=-D--D\nangle=45", "'Kolam' is passed over"},
    };
    assert_read(examples, LENGTH(examples));
}

TEST(files_of_other_programs_are_read_if_they_keep_to_rules)
{
    static const struct example examples[] = {
        {"/* A bush */\n#define STEPS 3\n#define R 1.456\nLsystem: 1\nderivation length: STEPS+1\n"
         "consider: AB\nAxiom: #(2)A(1)\nA(s) : s > 0\n    --> ;F(s)[+A(s/R)],[-A(s/R)] : 1/2\n"
         "A(s) < B --> *\nhomomorphism\nendlsystem\n",
         "iterations=4\naxiom=!(2)A(1)\n"
         "rules=defineSTEPS3;defineR1.456;A(s):s>0-->'F(s)[+A(s/R)][-A(s/R)]:1/2;A(s)<B-->", "angle="},
        {"# a tree\nshrink = 0.8\nwide = shrink**2\nmodule Apex\nAxiom: _(0.1)@GcApex(1)\n\nderivation length: 5\n"
         "production:\n\nApex(l) :\n  produce F(l)[+Apex(l*wide)]\n\ninterpretation:\n\n\nendlsystem\n"
         "###### INITIALISATION ######\n\ndef __initialiseContext__(context):\n\tpass\n",
         "axiom=!(0.1)A(1)\nangle=60\nrules=shrink=0.8;definewide=shrink^2;A(l)->F(l)[+A(l*wide)]", "Apex is A"},
        {"Premise: FFFA\nRule 1: A=!\"[B]////[B]////B\nRule 2: B=&FFFA\nGenerations: 7\nStep Size Scale: 0.9\n",
         "axiom=FFFA\niterations=7\nangle=28\nrules=A=!\"(0.9)[B]////[B]////B;B=&FFFA"},
        {"Premise\tA(3)\nRule 1\tA(i):i>=1=~(30)H_(2)A(i-1):0.5\nRule 2\tA(i):i=0=J\n",
         "rules=A(i):i>=1->F(0.5)\"(1/(2))A(i-1):0.5;A(i):i=0->J", "Houdini's '~' is left out"},
    };
    assert_read(examples, LENGTH(examples));
}

TEST(any_usual_arrow_separator_or_comment_is_taken)
{
#define PLANT "axiom=X\nrules=X->F[+X];F->FF"
    static const struct example examples[] = {
        {"axiom: X\nX ==> F[+X]\nF ⇒ FF\n", PLANT},
        {"axiom: X\nX ::= F[+X]\nF := FF\n", PLANT},
        {"axiom: X\nX ⟶ F[+X]\nF –> FF\n", PLANT},
        {"axiom: X\nX ---> F[+X]\nF \\rightarrow FF\n", PLANT},
        {"axiom: X\nX -> F[+X]  F -> FF\n", PLANT},
        {"axiom: X\nrules: X -> F[+X],\n       F -> FF\n", PLANT},
        {"axiom: X\nrules = {X -> F[+X], F -> FF}\n", PLANT},
        {"axiom: X\nrules: (X -> F[+X]) (F -> FF)\n", PLANT},
        {"axiom: \"X\"\nrules:\n  - X -> F[+X]\n  - \"F\" -> \"FF\"\n", PLANT},
        {"Axiom:\nX\nRules:\n1. X -> F[+X]\n2) F -> FF\n", PLANT},
        {"axiom: X, rules: X -> F[+X], F -> FF, angle: 22,5, n=4", PLANT "\nangle=22.5\niterations=4"},
        {"axiom: X; X -> F[+X]; F -> FF; angle = 360/8 // 45", PLANT "\nangle=45"},
        {"// X -> F\n% X -> F\n; by me\n-- X -> F\naxiom: X # start\nX -> F[+X] ; fork\nF -> FF % doubles\n", PLANT},
        {"axiom: X // seed\nX -> F[+X]// forks\nF -> FF -- doubles it\n", PLANT},
        {"axiom: X\nX -> F[+X] // FORK\nF -> FF // go on, F -> FFF\n", PLANT},
        {"axiom: X\nX=F[+X], F=FF\n", "rules=X=F[+X];F=FF"},
        {"axiom: X\nX=F[+X] F=FF\n", "rules=X=F[+X];F=FF"},
        {"axiom: X\nX:F[+X], F:FF\n", "rules=X:F[+X];F:FF"},
        {"axiom: X\nX -> F[+X] and F -> FF.\n", PLANT},
        {"axiom: F\nF -> F+ (0.5)\nF -> F- (25%)\nF -> F : 25%\n", "rules=F->F+:0.5;F->F-:25/100;F->F:25/100"},
        {"axiom: F\nF -> F+F | F-F\n", "rules=F->F+F|F-F", "turns round"},
        {"axiom: X\nX -> ε\n", "rules=X->"},
        {"axiom: X\nX -> F//X //[+F]\n", "rules=X->F//X//[+F]"},
        {"axiom: X\nX -> F // X\n", "rules=X->F//X", "two rolls"},
        {"axiom: X\nX -> FX doubles\n", "rules=X->FXdoubles", "'doubles' is read as 7 symbols"},
        {"axiom: A(1)\na = 1, step = 2\nA(x) -> F(a), A(step, x)\n", "step=1\nrules=definea=1;step=2;A(x)->F(a),A(step,x)"},
        {"axiom: F\nnotation: fractint\nf=f>1f\nf=\\90d\n", "notation=fractint\nrules=f=f>1f;f=\\90d"},
    };
    assert_read(examples, LENGTH(examples));
}

TEST(what_is_beyond_us_is_refused_with_its_line_and_a_way_out)
{
    static const struct example examples[] = {
        {"import random\nAxiom: A\nA --> F\n", "line 1, column 1: 'import random' is Python"},
        {"Axiom: A(1)\nproduction:\nA(x):\n  if x < 3:\n    produce F\nendlsystem\n", "line 3, column 1: 'A(x):' is Python"},
        {"Axiom: A\nproduction:\nA --> F(uniform(1,2))\n", "line 3, column 9: 'uniform' has no value"},
        {"Lsystem: 1\nStart: {b = 1;}\nAxiom: A\nA --> F\n", "line 2, column 1: 'Start: {b = 1;}' is C"},
        {"Lsystem: 1\nAxiom: A\nhomomorphism\nA --> F\n", "line 4, column 1: rules of homomorphism"},
        {"axiom: F\nangel: 30\n", "line 2: unknown parameter 'angel'"},
        {"axiom: F\nangle: 30 rad\n", "line 2: angle cannot be '30 rad'"},
        {"axiom: F\nF -> F+F\nF-F\n", "line 3, column 1: a rule needs"},
        {"axiom: F\nF -> F+FX->F\n", "line 2, column 10: this is a second arrow"},
        {"axiom: F\n/* open\nF -> FF\n", "line 2, column 1: this '/*' is never closed"},
        {"start : F\nrules : (X → F), (F ⇒ F[+F)\n", "line 2, column 24: this '[' is never closed"},
        {"Angle 6\nAxiom F\nF=F+F--F+F\n", "line 1, column 1: this could be degrees"},
        {"F -> F+F\n", "no axiom"},
    };
    for (int i = 0; i < LENGTH(examples); i++) {
        write_file("a.txt", examples[i].text);
        assert_refused("landskip a.txt --dump word", 1, examples[i].expected);
    }
    assert_refused("(echo axiom: F; yes '# F' | head -70000) > a.txt; landskip a.txt --dump word", 1, "256 KB");
}
/* clang-format on */

TEST(the_rules_of_every_preset_pass_through_as_they_are)
{
    struct settings settings = settings_of("tree", "");
    const struct param *rules = scene_find_param(settings.scene, "rules", NULL);
    for (int preset = 0; preset < settings.scene->preset_count; preset++) {
        char notice[NOTICE_SIZE] = "";
        struct error error;
        settings_use_preset(&settings, preset);
        struct settings again = settings;
        assert_ok(
            rules_file_assign(&again, rules, param_peek(rules, settings.values), notice, &error),
            &error);
        assert_true(settings_agree(&settings, &again, 0));
        assert_string_equal(notice, "");
    }
}

TEST(a_command_takes_dialects_and_its_own_values_win)
{
    assert_string_equal(
        output_of("landskip tree axiom=X 'rules=X => F[+X], F => FF' iterations=2 --dump word"),
        "FF[+F[+X]]\n");
    const char *saved =
        output_of("landskip tree angle=45° 'rules=n=3, δ=30; ω: A; A → AB' --raw landskip");
    assert_contains(saved, "\naxiom = A\nrules = A → AB\niterations = 3\n");
    assert_contains(saved, "\nangle = 45\n");
    assert_string_equal(output_of("landskip tree n=2 δ=30° ω=A 'rules=A → AB' --dump word"),
                        "ABB\n");
    assert_string_equal(output_of("landskip tree n=1 axiom=wX 'rules=w:F; X->G' --dump word"),
                        "FG\n");
    assert_refused("landskip tree 'rules=(X → F), (F ⇒ F])' --dump word", 2, "column 16");
}

TEST(a_name_is_a_constant_only_if_an_expression_has_the_whole_of_it)
{
    static const struct example examples[] = {
        {"axiom: F\nangle = 30\nF -> F+( angle )F\n", "rules=angle=30;F->F+(angle)F"},
        {"axiom: F\nangle = 30\nangle2 = 5\nF -> F+(angle2)F\n",
         "angle=30\nrules=angle2=5;F->F+(angle2)F"},
    };
    assert_read(examples, LENGTH(examples));
}

/* Each may be a sum among all the rules, so their number bounds the time that reading takes. */
TEST(a_text_has_a_limited_number_of_settings)
{
    output_of("{ echo 'axiom: F'; seq -f 'angle: 1+%%g' 127; } > a.txt; "
              "landskip a.txt --dump word; echo 'angle: 3' >> a.txt");
    assert_refused("landskip a.txt --dump word", 1, "line 129, column 8: it is over the limit");
}

TEST(draws_names_the_letters_that_draw)
{
    static const char *const counts[][2] = {
        {"axiom=FGA 'rules=A -> A'", "segments 2\n"},
        {"axiom=ABc 'rules=A -> AA; c -> cc'", "segments 2\n"},
        {"axiom=FGA01 rules= draws=A,01", "segments 3\n"},
        {"axiom=FG rules= notation=fractint draws=FG", "segments 1\n"},
    };
    for (int i = 0; i < LENGTH(counts); i++)
        assert_contains(output_of("landskip tree iterations=1 %s --dump facts", counts[i][0]),
                        counts[i][1]);
    assert_string_equal(output_of("landskip tree 'axiom=G(2)+(90)G' rules= --dump segments"),
                        "0 0 0 0 2 0\n0 2 0 1 2 0\n");
    output_of(
        "for step in F G; do landskip tree axiom=$step \"rules=$step -> $step+$step--$step+$step\" "
        "--size 60x40 --raw ppm | grep -av '^# ' > $step; done; cmp F G");
    assert_refused("landskip tree draws=+ --dump word", 2, "letters and digits");
}

TEST(a_scene_of_format_1_keeps_f_alone)
{
    write_file("a.landskip", "format = 1\nscene = tree\naxiom = FG\nrules =\n");
    assert_contains(
        output_of("landskip a.landskip -o b.landskip; landskip b.landskip --dump facts"),
        "segments 1\n");
    assert_contains(
        output_of("landskip tree axiom=FG rules= -o a.png --size 8x8; landskip a.png --dump facts"),
        "segments 2\n");
}

TEST(a_rule_that_is_never_used_and_an_empty_figure_are_explained)
{
    static const char *const warnings[][2] = {
        {"axiom=FX 'rules=x -> F'", "'x' is never used: the word has 'X'"},
        {"axiom=F 'rules=A -> B; B -> A'", "'A' is never used: no 'A'"},
        {"axiom=FA 'rules=A(x) -> F'", "takes 1 parameter, and the 'A' in the word has 0"},
        {"'axiom=A(1)' 'rules=A(x) -> F; A(x) : x > 0 -> FF'", "an earlier one always applies"},
        {"axiom=X 'rules=x -> F'", "draws nothing at iterations=6: the rule for 'x' is never used"},
        {"axiom=0 'rules=1 -> 11; 0 -> 1[0]0'", "as in draws=01"},
        {"axiom=X 'rules=X -> FX' iterations=0", "try other iterations"},
    };
    for (int i = 0; i < LENGTH(warnings); i++) {
        const struct outcome_of_command run =
            shell("landskip tree %s --dump facts", warnings[i][0]);
        assert_int_equal(run.status, 0);
        assert_contains(run.err, warnings[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(systems_are_read_as_they_are_printed),
        RUN(files_of_other_programs_are_read_if_they_keep_to_rules),
        RUN(any_usual_arrow_separator_or_comment_is_taken),
        RUN(what_is_beyond_us_is_refused_with_its_line_and_a_way_out),
        RUN(the_rules_of_every_preset_pass_through_as_they_are),
        RUN(a_command_takes_dialects_and_its_own_values_win),
        RUN(a_name_is_a_constant_only_if_an_expression_has_the_whole_of_it),
        RUN(a_text_has_a_limited_number_of_settings),
        RUN(draws_names_the_letters_that_draw),
        RUN(a_scene_of_format_1_keeps_f_alone),
        RUN(a_rule_that_is_never_used_and_an_empty_figure_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
