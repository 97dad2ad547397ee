/* From end to end through OpenSSH: a server of the test's own on the loopback address, with keys
 * that are thrown away. */
#include "support/terminal.h"

#include <arpa/inet.h>
#include <signal.h>
#include <unistd.h>

static int free_port(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    const int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0 || bind(fd, (struct sockaddr *)&address, length) != 0 ||
        getsockname(fd, (struct sockaddr *)&address, &length) != 0)
        give_up("cannot find a free port");
    close(fd);
    return ntohs(address.sin_port);
}

static void start_server(void)
{
    need_program("sshd");
    need_program("ssh");
    if (getuid() == 0 && access("/run/sshd", F_OK) != 0)
        skip(); /* as root, sshd insists on this folder, which is not a test's to make */
    output_of(
        "port=%d; ssh-keygen -q -t ed25519 -N '' -f host; ssh-keygen -q -t ed25519 -N '' -f user; "
        "printf '%%s\\n' \"ListenAddress 127.0.0.1:$port\" \"HostKey $PWD/host\" "
        "\"AuthorizedKeysFile $PWD/user.pub\" \"PidFile $PWD/server.pid\" "
        "'StrictModes no' 'PasswordAuthentication no' 'KbdInteractiveAuthentication no' \"SetEnv "
        "LC_ALL=C.UTF-8 HERE=$PWD HOME=$PWD\" > server.conf; "
        "echo \"[127.0.0.1]:$port $(cat host.pub)\" > known; "
        "printf '%%s\\n' 'HostName 127.0.0.1' \"Port $port\" \"IdentityFile $PWD/user\" "
        "'IdentitiesOnly yes' 'IdentityAgent none' \"UserKnownHostsFile $PWD/known\" 'BatchMode "
        "yes' > client.conf; "
        "ln -s \"$(command -v landskip)\" landskip; \"$(command -v sshd)\" -f server.conf; "
        "for i in {1..1000}; do [ -s server.pid ] || sleep 0.01; done",
        free_port());
}

static int stop_server(void **state)
{
    shell("kill $(cat server.pid)");
    return terminal_close(state);
}

TEST(explore_resize_export_and_drop_the_connection)
{
    start_server();
    assert_string_equal(output_of("ssh -F client.conf host '$HERE/landskip --print' | wc -l"),
                        "24\n");

    terminal_open("ssh -F client.conf -t host 'cd $HERE; echo $$ > explorer.pid; exec ./landskip "
                  "sky seed=5 --size 64x48'",
                  80, 24, ANSWERS_ALL);
    terminal_expect("sky default seed 5");
    terminal_wait_for(terminal_count("48;2;") > 100);
    terminal_type("p");
    terminal_expect("preset classic");
    terminal_resize(110, 30);
    terminal_wait_for(terminal_cell(78, 0).chars[0] == '1');
    terminal_type("e\r");
    terminal_expect("wrote");
    output_of("landskip sky seed=5 preset=classic --size 64x48 --raw ppm | cmp - sky-5.ppm");

    const char *const is_running = "grep -q '(landskip) [^Z]' /proc/$(cat explorer.pid)/stat";
    assert_int_equal(shell("%s", is_running).status, 0);
    kill(terminal.child, SIGKILL);
    terminal_wait_for(shell("%s", is_running).status != 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(explore_resize_export_and_drop_the_connection,
                                        enter_scratch, stop_server),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
