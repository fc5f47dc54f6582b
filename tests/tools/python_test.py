"""The Python package, wherever it is imported from. Digits that are no closed forms are PARI/GP's."""
import doctest
import math
import os
import pickle
import signal
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np

import quadtables as qt
from harness import ROOT, Case, main

# The two-point rule for -log x. Its nodes are (15 -+ sqrt 106) / 42.
NODES = ["0.1120088061669761829572054889476773814596", "0.6022769081187381027570802253380369042547"]
WEIGHTS = ["0.7185393190303844406655102008909857306799", "0.2814606809696155593344897991090142693201"]


class Quiet(Case):
    def setUp(self):
        super().setUp()
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error")

    def assert_same(self, one, other):
        self.assertEqual([list(column) for column in one], [list(column) for column in other])


class Rules(Quiet):
    def test_each_type_is_correctly_rounded(self):
        for keywords, convert in [({}, np.float64), ({"type": "float"}, np.float32),
                                  ({"type": np.float32}, np.float32), ({"type": float}, np.float64),
                                  ({"type": np.longdouble}, np.longdouble), ({"digits": 40}, Decimal)]:
            x, w = qt.rule("log", 2, **keywords)
            self.assertIsInstance(x[0], convert)
            self.assert_same((x, w), (map(convert, NODES), map(convert, WEIGHTS)))
        self.assertLess(abs(qt.rule("log", 2, type="float128")[0][0] - Decimal(NODES[0])), 2e-35)

    def test_a_rule_past_the_embedded_ones_has_its_moments(self):
        x, w = qt.rule("log", 150, m=2)
        self.assertEqual((x.dtype, x.shape), (np.float64, (150,)))
        for k in (0, 1, 299):
            self.assertAlmostEqual(math.fsum(w * x**k) * (k + 1)**3, 2, delta=1e-13)

    def test_embedded_rules_are_those_of_the_engine(self):
        """The tables serve none of the requests on the right."""
        def facts(rule):
            return ([(column.dtype, column.flags.writeable, column.tolist(), np.signbit(column).tolist())
                     for column in rule], rule.gauss_weights, rule.degree, str(rule.error_constant))

        sizes = (1, 2, 7, 32, 33, 128, 129)
        for name, keywords, same, most in [
                *(("log", {"m": m}, {"m": m, "alpha": "0/1"}, 129) for m in range(5)),
                ("log", {"alpha": 0}, {"alpha": "0/1"}, 2),
                ("log", {"alpha": 1}, {"alpha": "1/1"}, 2),
                ("log", {"m": 10}, {"m": 10, "alpha": "0/1"}, 2),
                ("log", {"kind": "lobatto"}, {"kind": "lobatto", "alpha": "0/1"}, 2),
                ("log", {"divided_weights": True}, {"divided_weights": True, "alpha": "0/1"}, 2),
                ("cosine", {}, {"interval": (-1, 1)}, 129),
                ("log-mixed", {}, {"alpha": "0/1"}, 33)]:
            for n in (n for n in sizes if (2 if "kind" in keywords else 1) <= n <= most):
                for type in (np.float32, np.float64, np.longdouble):
                    self.assertEqual(facts(qt.rule(name, n, type=type, **keywords)),
                                     facts(qt.rule(name, n, type=type, **same)), (name, keywords, n))
        for name, keywords in [("cosine", {"m": 1}), ("cosine", {"alpha": 0}), ("log", {"m": "/"}),
                               ("log", {"threads": -1}), ("log", {"threads": 257}),
                               ("log-mixed", {"method": "exact"})]:
            self.assertRaises(qt.InvalidInput, qt.rule, name, 2, **keywords)

    def test_flags_are_keywords(self):
        self.assert_same(qt.rule("legendre", 3, kind="lobatto", interval=(0, 6)), ([0, 3, 6], [1, 4, 1]))
        self.assert_same(qt.rule("legendre", 2, kind="radau_left", normalize=True, method="exact"),
                         ([-1, 1 / 3], [0.25, 0.75]))
        self.assert_same(qt.rule("legendre", 3, kind="lobatto", half=True), ([0, 1], [4 / 3, 1 / 3]))
        self.assert_same(qt.rule("laguerre", 1, divided_weights=True, threads=1), ([1], [math.e]))
        self.assert_same(qt.rule("legendre", 1, times="1+x^2", normalize=False), ([0], [8 / 3]))
        self.assert_same(qt.rule("moments", 1, formula="1/(k+1)"), ([0.5], [1]))
        self.assertEqual(list(qt.rule("legendre", 3, kind="patterson").weights), [5 / 9, 8 / 9, 5 / 9])
        # This weight's order fixes n.
        self.assert_same(qt.rule("alpert", end="log", order=2), ([1 / (2 * math.pi)], [0.5]))

    def test_a_rule_has_its_facts_and_survives_pickling(self):
        rule = pickle.loads(pickle.dumps(qt.rule("legendre", 1, kind="kronrod")))
        self.assertEqual(list(rule.gauss_weights), [0, 2, 0])
        self.assertEqual((rule.degree, rule.error_constant), (5, None))
        self.assertEqual(list(rule.weights), [5 / 9, 8 / 9, 5 / 9])
        self.assertEqual(qt.rule("legendre", 1).error_constant, Decimal("0.3333333333333333"))

    def test_what_a_parameter_means(self):
        for alpha in (0.1, np.float32(0.1), Fraction(1, 10), Decimal("1E-1"), "1/10"):
            self.assertEqual(qt.moments("log", 1, m=np.int64(0), alpha=alpha, exact=True),
                             [Fraction(10, 11)])
        self.assertEqual(qt.moments("legendre", 1, interval=np.array([-1, 2.0**-20]), exact=True),
                         [1 + Fraction(1, 2**20)])
        with self.assertWarnsRegex(qt.QuadtablesWarning, "alpha is a float") as caught:
            qt.rule("log", 1, alpha=1 / 3)
        self.assertEqual(caught.filename, __file__)

    def test_moments_as_a_list_or_a_file(self):
        moments = [Fraction(1, (k + 1)**2) for k in range(4)]
        Path("mu.txt").write_text("1\n0.25\n1/9\n0.0625\n")
        expected = (map(float, NODES), map(float, WEIGHTS))
        self.assert_same(qt.rule(moments, 2, interval=(0, math.inf)), expected)
        with self.assertWarnsRegex(qt.QuadtablesWarning, "were the decimals rounded"):
            from_file = qt.rule("moments", 2, file=Path("mu.txt"), exact_input=True)
        self.assert_same(from_file, qt.rule("log", 2))

    def test_the_engines_warnings_arrive(self):
        with self.assertWarnsRegex(qt.QuadtablesWarning, "underflow"):
            self.assertEqual(qt.rule("laguerre", 40, type="float").weights[-1], 0)
        for function in (qt.rule, qt.poly, qt.recurrence):
            with self.assertWarnsRegex(qt.QuadtablesWarning, "mu_4"):
                function([1, Fraction(1, 2), Fraction(1, 3), Fraction(1, 4), -7], 2)


class Orthogonal(Quiet):
    def test_exact_numbers(self):
        self.assertEqual(qt.poly("legendre", 3), [0, Fraction(-3, 5), 0, 1])
        self.assertEqual(qt.recurrence("laguerre", 3, exact=True), ([1, 3, 5], [1, 1, 4]))
        self.assertEqual(qt.moments("cosine", 2, exact=True), ["4/Pi", Fraction(0)])
        # More digits than Python converts from decimal text.
        self.assertEqual(qt.moments("laguerre", 2000, exact=True)[-1], math.factorial(1999))

    def test_doubles_are_rounded_once(self):
        self.assertEqual(list(qt.moments("laguerre", 171)),
                         [float(math.factorial(k)) for k in range(171)])
        # Past a tie by less than any fixed number of digits would show; and the tie itself.
        tie = 1 + Fraction(1, 2**53)
        self.assertEqual(list(qt.moments([tie + Fraction(1, 10**200), tie], 2)), [1 + 2.0**-52, 1])
        self.assertEqual(qt.recurrence([1, tie], 1)[0][0], 1)
        self.assertEqual(qt.recurrence("legendre", 3, digits=3)[1][2], Decimal("0.267"))


class Integrals(Quiet):
    def test_closed_forms(self):
        self.assertEqual(qt.integrate("legendre", "1/x", interval=(1, 2)), math.log(2))
        self.assertEqual(qt.integrate("legendre", "1/x", interval=(1, 2), digits=28), Decimal(2).ln())
        self.assertIsInstance(qt.integrate("log", "exp(x)", type="float"), np.float32)

    def test_a_value_that_may_be_zero_is_an_enclosure(self):
        with self.assertWarns(qt.QuadtablesWarning):
            value = qt.integrate("legendre", "cos(pi*x)")
        self.assertLessEqual(abs(value.midpoint), value.radius)
        self.assertLess(abs(float(value)) + float(value.radius), 1e-15)

    def test_the_error_of_a_rule(self):
        # On x^4 the two-point rule gives 2/9 for 2/5, and Simpson's 2/3.
        self.assertEqual(qt.integrate("legendre", "x^4", n=2),
                         qt.Accuracy(0.4, 2, Decimal("0.1777777777777778")))
        self.assertEqual(qt.integrate("legendre", "x^4", n=3, kind="lobatto", digits=3).error,
                         Decimal("-0.267"))
        self.assertEqual(qt.integrate("legendre", "x^4", tolerance=Fraction(1, 5)).n, 2)
        self.assertEqual(qt.integrate("legendre", "x^4", tolerance=1e-20, digits=25).n, 3)
        with self.assertWarnsRegex(qt.QuadtablesWarning, "once it is rounded"):
            qt.integrate("legendre", "x^4", tolerance=1e-20, type="float")

    def test_refusals(self):
        self.assertRaises(qt.NotProved, qt.integrate, "log", "1/(x-1/2)")
        self.assertRaises(qt.InvalidInput, qt.integrate, "hermite", "1")
        self.assertRaises(qt.InvalidInput, qt.integrate, "log", "x", n=2, tolerance=1)
        self.assertRaisesRegex(TypeError, "formula", qt.integrate, "log", math.cos)


class Failures(Quiet):
    def test_the_three_failures(self):
        Path("coarse.txt").write_text("1.000\n0.2500\n0.1111\n0.06250\n")
        with self.assertRaisesRegex(qt.NoSuchRule, "complex"):
            qt.rule("log", 2, m=3, kind="kronrod")
        with self.assertRaisesRegex(qt.NotProved, "digits"):
            qt.rule("moments", 2, file="coarse.txt")
        with self.assertRaisesRegex(ValueError, "unknown weight") as caught:
            qt.rule("gauss", 2)
        self.assertIsInstance(pickle.loads(pickle.dumps(caught.exception)), qt.InvalidInput)

    def test_bad_input_names_its_cause(self):
        for cause, call in [
                ("n must", lambda: qt.rule("log", 0)),
                ("n is far", lambda: qt.rule("log", 2**40)),
                ("gamma", lambda: qt.rule("log", 2, gamma=1)),
                ("alpha", lambda: qt.rule("log", 2, alpha=math.nan)),
                ("kind must", lambda: qt.rule("log", 2, kind="radau")),
                ("conflict", lambda: qt.rule("log", 2, digits=5, type="float")),
                ("conflict", lambda: qt.moments("log", 2, digits=5, exact=True)),
                ("type must", lambda: qt.rule("log", 2, type=int)),
                ("symmetric", lambda: qt.rule("log", 2, half=True)),
                ("mu_1 is a float", lambda: qt.rule([1, 0.5], 1)),
                ("too large", lambda: qt.moments("laguerre", 172)),
                ("null", lambda: qt.verify("a\0b")),
                ("", lambda: qt.verify(os.fsdecode(b"no such \xff"))),
                ("one length", lambda: qt.verify([0.5], [1.0, 2.0])),
                ("row 2", lambda: qt.verify([0.5, math.nan], [1.0, 2.0]))]:
            with self.assertRaisesRegex(qt.InvalidInput, cause):
                call()
        for call in (lambda: qt.rule("log", 2.5), lambda: qt.rule(3, 2), lambda: qt.verify([0.5]),
                     lambda: qt.rule("log", 2, alpha=1j)):
            self.assertRaises(TypeError, call)


class Verify(Quiet):
    def test_a_file(self):
        Path("table.f90").write_text("x = (/0.112008806d0, 0.602276908d0/)\n"
                                     "w = (/0.718539319d0, 0.281460861d0/)\n")
        report = qt.verify(Path("table.f90"))
        self.assertFalse(report)
        self.assertEqual([(entry.line, entry.diagnosis) for entry in report.failures],
                         [(2, "two digits swapped")])
        self.assertIn(b"0.281460681d0", report.patch)
        self.assertTrue(qt.verify("table.f90", weight="log", m=1, n=2, digits=5))

    def test_ignore_comments_and_a_folder_with_a_baseline(self):
        typo = "x = [0.112008806, 0.602276908]\nw = [0.718539319, 0.281460861]"
        Path("src/old").mkdir(parents=True)
        for name, text in {"a.py": typo + "  # quadtables: ignore", "b\udcff.py": typo, "old/c.py": typo,
                           "d.py": typo.replace("460861", "460684")}.items():
            Path("src", name).write_text(text + "\n")
        report = qt.verify("src/a.py")
        self.assertEqual((report.ok, report.patch, report.failures[0].severity), (True, b"", "error"))
        self.assertEqual(report.findings, [qt.Finding(2, 19, "error", "wrong-entry", "0.281460861",
                                                      "two digits swapped", "comment")])

        run = qt.lint(Path("src"), exclude="old", fail_on="error")
        self.assertEqual([(file.path, file.findings[0].severity) for file in run.files],
                         [("src/a.py", "error"), ("src/b\udcff.py", "error"), ("src/d.py", "warning")])
        self.assertEqual((run.exit_code, run.patch.count(b"\n+w")), (1, 1))
        self.assertTrue(qt.lint("src", exclude=["old"], write_baseline="known.json"))
        run = qt.lint("src", baseline="known.json")
        self.assertEqual([file.findings[0].silenced for file in run.files],
                         ["comment", "baseline", "baseline", None])
        run = qt.lint("src/a.py", "absent", write_baseline="other.json")
        self.assertEqual((run.exit_code, Path("other.json").exists()), (2, False))
        self.assertIn("cannot read", run.files[1].error)
        for keywords in ({"fail_on": "none"}, {"baseline": "src/a.py"}, {"pair": True}):
            self.assertRaises(qt.InvalidInput, qt.lint, "src", **keywords)

    def test_arrays(self):
        for keywords in ({}, {"type": "float"}, {"type": "long-double"}, {"digits": 35}):
            report = qt.verify(*qt.rule("log", 9, m=2, **keywords), strict=True)
            self.assertTrue(report.ok, keywords)
            self.assertEqual((report.rules[0].parameters["m"], report.rules[0].kind), ("2", "gauss"))
        x, w = qt.rule("hermite", 12)
        w[3] = np.nextafter(np.nextafter(np.nextafter(w[3], 1), 1), 1)
        self.assertEqual([entry.name for entry in qt.verify(x, w).failures], ["w4"])


class LongWork(Quiet):
    def test_other_threads_run_meanwhile_and_ctrl_c_stops_it(self):
        events = []

        def interrupt():
            time.sleep(0.2)
            os.kill(os.getpid(), signal.SIGINT)

        def watch(_frame, event, function):
            if event.startswith("c_") and function.__name__ == "rule":
                events.append(event)

        # A shell starts a background job with this signal ignored.
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        self.addCleanup(sys.setprofile, None)
        thread = threading.Thread(target=interrupt)
        sys.setprofile(watch)
        with self.assertRaises(KeyboardInterrupt):
            thread.start()
            qt.rule("log", 20000, m=3)
        sys.setprofile(None)
        thread.join()
        # The engine was cancelled: it did not return first.
        self.assertEqual(events, ["c_call", "c_exception"])
        self.assertEqual(qt.rule("log", 1).nodes[0], 0.25)

    def test_threads_at_once(self):
        with ThreadPoolExecutor(4) as pool:
            for _, w in pool.map(lambda n: qt.rule("log", n), range(20, 36)):
                self.assertAlmostEqual(math.fsum(w), 1, delta=1e-15)


class Docs(Quiet):
    def run_examples(self, name, text):
        test = doctest.DocTestParser().get_doctest(text.replace("```", ""), dict(vars(qt)), name, "", 0)
        messages = []
        results = doctest.DocTestRunner(verbose=False).run(test, out=messages.append)
        self.assertGreater(results.attempted, 0, name)
        self.assertEqual(results.failed, 0, "".join(messages))

    def test_docstrings(self):
        self.run_examples("the package", qt.__doc__)
        for name in qt.__all__:
            if name.islower() and not name.startswith("_"):
                self.run_examples(name, getattr(qt, name).__doc__)

    def test_the_manual(self):
        for page in ("README.md", "docs/python.md"):
            self.run_examples(page, (ROOT / page).read_text())

    def test_the_types_are_installed(self):
        for name in ("py.typed", "_engine.pyi"):
            self.assertTrue((Path(qt.__file__).parent / name).exists(), name)


if __name__ == "__main__":
    main()
