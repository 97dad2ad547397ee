/* The pacer against a simulated link, on a simulated clock. */
#include "support/support.h"

#include "term/pacer.h"

struct link_model {
    double rate, round_trip;
    bool mute;
};

struct traffic {
    double bytes, worst_wait;
};

/* Sends all that it may for ten seconds. The first two are for learning, and are not counted. */
static struct traffic flood(struct link_model link)
{
    static double answers[100000];
    struct pacer pacer = {0};
    struct traffic traffic = {0};
    int asked = 1;
    int answered = 0;
    double free_at = 0;
    answers[0] = link.round_trip;
    pacer_sent(&pacer, 50, true, 0);
    for (int tick = 300; tick < 10000; tick++) {
        const double now = tick / 1000.0;
        for (; !link.mute && answered < asked && answers[answered] <= now; answered++)
            pacer_answered(&pacer, answers[answered]);
        const size_t bytes = pacer_allowance(&pacer, now);
        if (bytes == 0)
            continue;
        free_at = maxd(free_at, now) + (double)bytes / link.rate;
        if (pacer_asks(&pacer))
            answers[asked++] = free_at + link.round_trip;
        pacer_sent(&pacer, bytes, pacer_asks(&pacer), now);
        if (now >= 2)
            traffic = (struct traffic){traffic.bytes + (double)bytes,
                                       maxd(traffic.worst_wait, free_at - now)};
    }
    return traffic;
}

TEST(it_fills_any_link_and_keeps_its_queue_short)
{
    static const struct link_model links[] = {{8e3, 0.2, false},
                                              {32e3, 0.08, false},
                                              {125e3, 0.08, false},
                                              {1e6, 0.25, false},
                                              {5e7, 0.001, false}};
    for (int i = 0; i < LENGTH(links); i++) {
        const struct traffic traffic = flood(links[i]);
        assert_near(traffic.bytes / (8 * links[i].rate), 0.9, 0.15);
        assert_near(traffic.worst_wait, 0.05, 0.05);
    }
}

TEST(without_answers_the_rate_is_capped)
{
    assert_near(flood((struct link_model){1e9, 0, true}).bytes / 8, 100e3, 3e3);
}

TEST(a_stall_stops_it_and_a_lost_answer_does_not_stop_it_for_ever)
{
    struct pacer pacer = {0};
    pacer_sent(&pacer, 50, true, 0);
    pacer_answered(&pacer, 0.1);
    pacer_sent(&pacer, 20000, true, 0.1);
    assert_int_equal(pacer_allowance(&pacer, 2), 0);
    assert_true(pacer_is_stalled(&pacer, 2));
    assert_true(pacer_allowance(&pacer, 9) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(it_fills_any_link_and_keeps_its_queue_short),
        RUN(without_answers_the_rate_is_capped),
        RUN(a_stall_stops_it_and_a_lost_answer_does_not_stop_it_for_ever),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
