"""The command line: its output, its refusals, and its care for files."""
import json
import os
import pty
import resource
import signal
import subprocess
from fractions import Fraction
from pathlib import Path

from harness import PROGRAM, ROOT, Case, main, needs


class Output(Case):
    def test_rule_has_a_header_and_rows(self):
        text = self.quadtables("rule log -n 2").stdout
        self.assertIn("# degree of exactness: 3\n", text)
        # The norm of p_2 is 647/226800, and 4! is 24.
        self.assertIn(f"# error constant: {647 / 226800 / 24:.12e}"[:-5], text)
        self.assertEqual(self.rows("rule log -n 2")[0], ["1.12008806166976182957205488948e-01",
                                                         "7.18539319030384440665510200891e-01"])

    def test_formats_hold_the_same_numbers(self):
        words = "rule cosine -n 5 --kind kronrod --half"
        rows = self.rows(words)
        self.assertEqual((len(rows), float(rows[0][0])), (6, 0))
        csv = self.quadtables(words, "--format=csv").stdout.split()
        self.assertEqual([line.split(",") for line in csv], [["x", "w", "w_gauss"]] + rows)
        data = json.loads(self.quadtables(words, "--format=json").stdout)
        self.assertEqual([*map(list, zip(data["nodes"], data["weights"], data["gauss_weights"]))],
                         rows)
        self.assertEqual((data["n"], data["kind"], data["degree"]), (11, "kronrod", 17))

    def test_a_double_reads_back_as_the_rounded_truth(self):
        for typed, long in zip(self.rows("rule log -m 2 -n 30 --type double"),
                               self.rows("rule log -m 2 -n 30 --digits 60")):
            self.assertEqual([*map(float, typed)], [float(Fraction(x)) for x in long])

    def test_polynomials(self):
        self.assertEqual(self.quadtables("poly log -n 2").stdout, "x^2 - 5/7*x + 17/252\n")
        self.assertEqual(self.quadtables("poly cosine -n 2 --format latex").stdout,
                         "x^{2} - \\frac{\\pi^{2} - 8}{\\pi^{2}}\n")
        data = json.loads(self.quadtables("poly log -n 2 --format json").stdout)
        self.assertEqual(data["coefficients"], ["17/252", "-5/7", "1"])

    @needs("gp")
    def test_pari_reads_the_exact_output(self):
        def gp(script):
            return self.run_program("gp", "-qf", "-s", "200M", input=script + "\n").stdout.strip()

        p = self.quadtables("poly cosine -n 32").stdout.strip()
        node = self.rows("rule cosine -n 32 --digits 60")[20][0]
        self.assertEqual(gp(f"\\p 900\np = {p}; print(abs(subst(p / p', x, {node})) < 1e-59)")[-1],
                         "1")
        for weight in ("cosine", "hermite", "jacobi --alpha 1/3 --beta 2", "laguerre --alpha 1/2"):
            for command in ("moments", "recurrence"):
                exact = self.rows(f"{command} {weight} -n 6 --exact")
                rounded = self.rows(f"{command} {weight} -n 6")
                checks = " && ".join(f"abs({a} - ({b})) <= 1e-29 * abs({b})"
                                     for x, y in zip(exact, rounded) for a, b in zip(x, y))
                self.assertEqual(gp(f"\\p 80\nprint({checks})")[-1], "1", (command, weight))

    def test_moments_make_the_round_trip(self):
        self.quadtables("moments log -m 2 -n 80 --exact -o exact")
        self.assertEqual(self.rows("rule moments --file exact -n 40"),
                         self.rows("rule log -m 2 -n 40"))
        self.assertEqual(self.rows("poly moments --file exact -n 9"), self.rows("poly log -m 2 -n 9"))
        self.quadtables("rule log -m 2 -n 9 --format csv -o rule")
        self.assertEqual(self.verify("rule", "--weight", "moments", "--file", "exact", code=0)[0][0]
                         ["weight"], "moments")
        self.quadtables("moments log -m 2 -n 80 -o coarse")
        refusal = self.quadtables("rule moments --file coarse -n 40", code=3)
        self.assertRegex(refusal.stderr, r"prove 0 digits.*need about \d+")
        self.assertEqual(refusal.stdout, "")
        self.quadtables("moments cosine -n 6 -o blurred_zeros")
        refusal = self.quadtables("rule moments --file blurred_zeros -n 3 --digits 9", code=3)
        self.assertIn("write 0", refusal.stderr)
        self.assertNotIn("need", refusal.stderr)

    def test_the_papers_files_verify_strictly(self):
        self.quadtables("tables out")
        files = sorted(Path("out").iterdir())
        self.assertEqual(len(files), 504)
        self.assertEqual([len(block.splitlines()) for block in
                          Path("out/cosine_23").read_text().split("\n\n")], [5, 5, 2])
        for path, rules in zip(files, self.verify("--strict", *files, code=0)):
            name = "_".join(str(rules[0][key]) for key in ("weight", "n", "m") if key in rules[0])
            self.assertEqual((len(rules), name), (1, path.name))

    def test_warnings_go_to_standard_error(self):
        self.assertIn("negative", self.quadtables("rule log -m 2 -n 2 --kind kronrod").stderr)
        self.assertIn("underflow", self.quadtables("rule hermite -n 80 --type float").stderr)
        self.assertIn("complex", self.quadtables("rule hermite -n 3 --kind kronrod", code=3).stderr)

    def test_completion(self):
        def complete(line):
            script = (f"source {ROOT}/tools/packaging/completion.bash; COMP_WORDS=({PROGRAM} {line});"
                      'COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _quadtables; echo "${COMPREPLY[@]}"')
            return self.run_program("bash", "-c", script).stdout.split()

        self.assertEqual(complete("re"), ["recurrence"])
        self.assertEqual(complete("rule lo"), ["log", "log-mixed"])
        self.assertEqual(complete("rule log --kind ra"), ["radau-left", "radau-right"])
        self.assertEqual(complete("rule log --type f"), ["float", "float128"])
        self.assertEqual(complete("verify --st"), ["--strict"])


class Refusals(Case):
    def test_one_line_names_the_cause(self):
        Path("file").write_text("nothing here")
        for words, part in [
                ("", "the commands are"), ("rules", "unknown command"), ("rule", "WEIGHT"),
                ("rule log", "-n"), ("rule log -n 0", "1..20000"), ("rule log -n -3", "1..20000"),
                ("rule log -n 99999999999999999999", "1..1000000"), ("rule log -n abc", "1..1000000"),
                ("rule log -n 2.5", "integer"), ("rule lug -n 2", "cosine"),
                ("rule log -n 2 -n 3", "-n"), ("rule log -n 2 --bogus", "--bogus"),
                ("rule log -n 2 --digits 0", "1..10000"), ("rule log -n 2 -m -1", "0..1000"),
                ("rule log -n 2 --digits 9 --type float", "conflict"),
                ("moments log -n 2 --exact --digits 9", "conflict"),
                ("rule log -n 2 --type int", "float128"), ("rule log -n 2 --half", "symmetric"),
                ("rule log -n 2 --alpha -1", "diverges"), ("rule log -n 2 --alpha 1/0", "fraction"),
                ("rule jacobi -n 2 --alpha 1", "beta"), ("rule cosine -n 2 -m 1", "no parameter"),
                ("rule log -n 2 --threads 0", "1..256"), ("poly cosine -n 41", "1..40"),
                ("rule log -n 2 --format rust --type float128", "widest"),
                ("rule log -m 200 -n 2 --format c --digits 20", "too large"),
                ("rule log-mixed -n 2 --kind lobatto", "gauss"), ("poly log-mixed -n 2", "no weight"),
                ("rule moments -n 2 --file absent", "No such file"),
                ("rule log -n 20000 -o absent/x", "No such file"), ("rule log -n 2 -o .", "directory"),
                ("rule log -n 2 -o /dev/full", "No space"), ("tables file/x", "folder"),
                ("verify file", "no table"), ("verify . --fail-on all", "unjudged"),
                ("verify file --patch file", "is an input"), ("verify file --alpha 1", "--weight"),
                ("rule 'a\nb' -n 2", "a?b")]:
            with self.subTest(words):
                result = self.quadtables(words, code=2)
                self.assertEqual((result.stdout, result.stderr.count("\n")), ("", 1))
                self.assertIn(part, result.stderr)
        self.assertEqual(os.listdir(), ["file"])


class Files(Case):
    def test_a_failed_write_keeps_the_old_file(self):
        Path("out").write_text("old")
        self.quadtables("rule log -n 100 -o out", code=2,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
        self.assertEqual((os.listdir(), Path("out").read_text()), (["out"], "old"))
        with open("/dev/full", "w") as full:
            self.assertEqual(subprocess.run([PROGRAM, "rule", "log", "-n", "2"], stdout=full,
                                            stderr=subprocess.DEVNULL).returncode, 2)

    def test_a_link_and_its_mode_survive(self):
        Path("real").touch(0o640)
        os.symlink("real", "link")
        self.quadtables("poly log -n 1 -o link")
        self.assertEqual((Path("real").read_text(), os.stat("real").st_mode & 0o777),
                         ("x - 1/4\n", 0o640))

    def test_a_terminal_shows_progress_and_an_interrupt_leaves_nothing(self):
        reader, terminal = pty.openpty()
        with subprocess.Popen([PROGRAM, *"rule log -m 9 -n 20000 -o out".split()],
                              stderr=terminal,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            os.close(terminal)
            shown = os.read(reader, 100)
            run.send_signal(signal.SIGINT)
        os.close(reader)
        self.assertIn(b"%", shown)
        self.assertEqual((run.returncode, os.listdir()), (-signal.SIGINT, []))

    def test_colour_is_for_terminals_that_want_it(self):
        Path("t").write_text("0.112008806 0.718539319\n0.602276908 0.281460861\n")
        self.assertNotIn("\x1b", self.quadtables("verify t", code=1).stdout)
        for no_color in ("", "1"):
            reader, terminal = pty.openpty()
            subprocess.run([PROGRAM, "verify", "t"], stdout=terminal,
                           env={**os.environ, "NO_COLOR": no_color})
            os.close(terminal)
            self.assertEqual(b"\x1b[" in os.read(reader, 4000), not no_color)
            os.close(reader)


if __name__ == "__main__":
    main()
