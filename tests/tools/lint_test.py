"""verify as a linter: folders, severities, the report, ignoring, SARIF, and packed files."""
import gzip
import io
import json
import os
import re
import shlex
import struct
import sys
import zipfile
from pathlib import Path
from urllib.parse import unquote_to_bytes

from harness import PROGRAM, ROOT, SHARED, Case, main, needs, needs_shared

# The four-point rule for -log x, as PARI/GP gives it.
X = ["0.041448480199383", "0.245274914320602", "0.556165453560276", "0.848982394532985"]
W = ["0.383464068145135", "0.386875317774763", "0.190435126950142", "0.039225487129960"]
RIGHT = f"x = [{', '.join(X)}]\nw = [{', '.join(W)}]\n"
TYPO = RIGHT.replace("0.245274914", "0.245274941")
SLIGHT = RIGHT.replace("950142", "950145")
BOTH = TYPO.replace("950142", "950145")
LOBATTO = ("x = [-1.0, -0.654653670707977, 0.0, 0.654653670707977, 1.0]\n"
           "w = [0.1, 0.544444444444444, 0.711111111111111, 0.544444444444444, 0.1]\n")


def write(files):
    for name, contents in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())


class LintCase(Case):
    def report(self, words, code=0, **options):
        result = self.quadtables("verify --format json " + words, code=code, **options)
        return json.loads(result.stdout)

    def paths(self, words, **options):
        return [file["path"] for file in self.report(words, **options)["files"]]

    def results(self, words, code):
        log = json.loads(self.quadtables("verify --format sarif " + words, code=code).stdout)
        return log["runs"][0]["results"]


@needs_shared
class Field(Case):
    @needs("patch")
    def test_files_from_the_field(self):
        self.run_program(sys.executable, SHARED / "field/check", PROGRAM)


class Folders(LintCase):
    IGNORED = {".gitignore": "/top\n*.bak\n!keep.bak\nout/\ndoc/**/old\n",
               "a/.gitignore": "!again.bak\n",
               **dict.fromkeys(["top", "a/top", "x.bak", "keep.bak", "a/again.bak", "a/out/t", "out.c",
                                "doc/old", "doc/a/b/old", "doc/new"], RIGHT)}
    KEPT = ["a/again.bak", "a/top", "doc/new", "keep.bak", "out.c"]

    def test_other_files_are_counted_and_links_are_not_followed(self):
        write({"t/b/r.py": RIGHT, "t/a.py": RIGHT, "t/-": RIGHT, "t/notes": "none", "t/empty": "",
               "t/a.png": b"\x89PNG\r\n\x1a\n", "t/raw": bytes(range(256)), "outside/w.py": TYPO})
        with open("t/huge", "wb") as huge:
            huge.truncate(65 << 20)
        os.symlink("../outside", "t/folder")
        os.symlink("../outside/w.py", "t/file")
        os.mkfifo("t/pipe")
        result = self.quadtables("verify t")
        self.assertEqual((result.stdout, result.stderr),
                         ("3 tables in 3 files: nothing to report\n"
                          "other files: 2 without a table, 2 binary, 1 oversized\n", ""))
        for threads in (1, 5):
            self.assertEqual(self.paths(f". b --threads {threads}", cwd="t"), ["./-", "a.py", "b/r.py"])

    def test_no_table_fails_unless_allowed(self):
        write({"t/notes": "none", "t/raw": bytes(range(256)), "right": RIGHT})
        self.assertIn("no table", self.quadtables("verify t", code=2).stderr)
        self.quadtables("verify right t")
        self.quadtables("verify right t/notes", code=2)
        self.assertEqual(self.quadtables("verify --allow-no-table t/notes t/raw").stderr, "")
        self.quadtables("verify --allow-no-table t absent", code=2)

    def test_gitignore_without_git(self):
        write(self.IGNORED)
        self.assertEqual(self.paths(".", env={**os.environ, "PATH": ""}), self.KEPT)

    @needs("git")
    def test_git_is_asked_in_every_work_tree(self):
        write({**self.IGNORED, "gone": RIGHT, "inner/t": RIGHT, "inner/private": RIGHT})
        for folder in (".", "inner"):
            self.run_program("git", "init", folder)
        self.run_program("git", "add", "-f", "x.bak", "gone")
        os.remove("gone")
        write({"inner/.git/info/exclude": "private\n"})
        self.assertEqual(self.paths("."), sorted(self.KEPT + ["x.bak", "inner/t"]))
        self.assertEqual(self.paths("doc", env={**os.environ, "GIT_DIR": os.path.abspath(".git")}),
                         ["doc/new"])
        self.assertEqual(self.paths("a/out"), ["a/out/t"])

    def test_exclude(self):
        write(dict.fromkeys(["t/a.c", "t/a.py", "t/third/b.c", "t/src/third/c.c"], RIGHT))
        for words, kept in [("--exclude third --exclude '*.py' t", ["t/a.c"]),
                            ("t --exclude /third --exclude 'a.*'", ["t/src/third/c.c"]),
                            ("t/ --exclude ./t/src --exclude t/third/", ["t/a.c", "t/a.py"]),
                            ("t/a.c t/third/b.c --exclude third", ["t/a.c"])]:
            self.assertEqual(self.paths(words), kept, words)

    @needs("git")
    def test_one_patch_mends_a_tree_with_odd_names(self):
        names = ['a "b" c.py', "d'e/таблица 表.py", "new\nline", "100%#?.py", "bad\udcff"]
        write(dict.fromkeys(names, TYPO))
        uris = [result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
                for result in self.results(".", 1)]
        self.assertEqual([unquote_to_bytes(uri) for uri in uris], sorted(map(os.fsencode, names)))
        self.assertRegex("".join(uris), r"^[\w%./]+$")
        self.assertIn("d'e/таблица 表.py:1:", self.quadtables("verify . --patch fix", code=1).stdout)
        self.run_program("git", "apply", "-p0", "fix")
        self.assertEqual({Path(name).read_text() for name in names}, {RIGHT})
        self.quadtables("verify . --patch fix")

    @needs("git")
    def test_what_verify_and_diff_write_is_not_source(self):
        lone = "a = 0.774596699241483\n"
        tree = {"t.py": TYPO, "lone.c": lone, "mac": TYPO.replace("\n", "\r"),
                "wide": TYPO.replace("\n", "; ").encode("utf-16-le")}
        write({**tree, "old": lone + "\n" + TYPO, "new": RIGHT})
        made = {f"by hand{style}": "Subject: mend\n\n" + self.run_program(
            "diff", style, "old", "new", code=1).stdout for style in ("-u", "-c", "--normal")}
        for name in ("text", "json", "sarif", "svg"):
            made[name] = self.quadtables("verify old --format " + name, code=1).stdout
        made["minified"] = json.dumps(json.loads(made["json"]), sort_keys=True)
        made["packed"] = gzip.compress(made["by hand-u"].encode())
        made["windows"] = made["by hand-u"].replace("\n \n", "\n\n").replace("\n", "\r\n")
        self.quadtables("verify old --write-baseline known")
        os.remove("old")
        write(made)
        self.assertEqual(self.paths(".", code=1), sorted([*tree, "new"]))
        self.quadtables("verify . --patch anything", code=1)
        self.run_program("git", "apply", "-p0", "anything")
        self.assertEqual(self.paths(". --fail-on unjudged"), ["mac", "new", "t.py", "wide"])
        self.quadtables("verify 'by hand-u'", code=1)

    def test_a_table_beside_a_quoted_diff_is_still_judged(self):
        write({"t": TYPO})
        self.quadtables("verify t --patch fix", code=1)
        write({"t": Path("fix").read_text() + " " + TYPO})
        [result] = self.results(".", 1)
        self.assertEqual(result["locations"][0]["physicalLocation"]["region"]["startLine"], 7)

    def test_the_recipes_run(self):
        write({"right.py": RIGHT, "slight.py": SLIGHT, "notes": "none"})
        for recipe, files in [("pre-commit-config", os.listdir()), ("github-workflow", [])]:
            text = (ROOT / f"docs/examples/{recipe}.yaml").read_text()
            [command] = re.findall(r": quadtables (verify .*)", text)
            for table, code in [(RIGHT, 0), (TYPO, 1)]:
                write({"right.py": table})
                self.quadtables(command, *files, code=code)


class Severities(LintCase):
    @needs("patch")
    def test_fail_on_chooses_the_exit_and_the_patch(self):
        write({"slight": SLIGHT, "both": BOTH, "short": RIGHT.replace(f", {W[3]}", ""),
               "kinds": RIGHT + LOBATTO})
        for words, codes in [("slight", (0, 1, 1)), ("short", (1, 1, 1)),
                             ("kinds --kind gauss", (0, 0, 1))]:
            for level, code in zip(("error", "warning", "unjudged"), codes):
                self.quadtables(f"verify {words} --fail-on {level}", code=code)
            self.quadtables("verify " + words, code=codes[1])
        self.quadtables("verify both --fail-on error --patch fix", code=1)
        self.run_program("patch", "-p0", "-i", "fix")
        self.assertEqual(Path("both").read_text(), SLIGHT)

    def test_errors_come_first_and_noise_shares_a_line(self):
        write({"a": SLIGHT, "b": SLIGHT * 9, "c": BOTH})
        lines = self.quadtables("verify .", code=1).stdout.splitlines()
        self.assertEqual([line.split(":")[0] for line in lines if not line.startswith(" ")],
                         ["c", "c", "a", "b", "11 tables in 3 files"])
        self.assertTrue(lines[-1].endswith(": 1 error, 11 warnings"), lines[-1])

    def test_no_line_has_as_many_digits_right_as_printed(self):
        write({"t": "-0.577350269189626 1.0\n0.577350269189626 1.0\n", "right": RIGHT})
        self.assertIn(": too short for the type\n",
                      self.quadtables("verify t --type double", code=1).stdout)
        self.assertEqual(self.quadtables("verify right").stdout,
                         "right:1: log m=1, Gauss, N=4: 15 digits: correct\n")

    @needs("patch")
    def test_the_patch_for_a_type_keeps_fortran_within_its_columns(self):
        rows = [f"      DATA X({i + 1}), W({i + 1}) /{x}D0, {w}D0/\n"
                for i, (x, w) in enumerate(zip(X, W))]
        rows[0] = rows[0].replace(" /", " " * (74 - len(rows[0])) + "/")
        write({"t.f": "".join(rows)})
        self.quadtables("verify t.f --type double --strict --patch fix", code=1)
        self.run_program("patch", "-p0", "-i", "fix")
        lines = Path("t.f").read_text().splitlines(True)
        self.assertEqual((len(rows[0]), lines[0]), (73, rows[0]))
        self.assertEqual(float(re.search(r"/(.*?)D0", lines[1])[1]), 0.24527491432060225194)

    def test_a_pair_of_files(self):
        write({"x": "\n".join(X), "w": "\n".join(W)})
        self.quadtables("verify --pair x w")
        write({"w": "\n".join(W).replace("0.190435", "0.190453")})
        self.assertIn("w:3:1: w3: two digits swapped",
                      self.quadtables("verify --pair x w --patch fix", code=1).stdout)
        self.assertTrue(Path("fix").read_text().startswith("--- w\n"))
        self.assertIn("in turn", self.quadtables("verify --pair x", code=2).stderr)


class LivingWithFindings(LintCase):
    def test_a_typo_is_one_result_whose_fix_mends_it(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
            before = "# Gauß\r\nnamé = 1; " + TYPO
            write({"src/t.py": before.encode(encoding), "src/r.py": RIGHT})
            [result] = self.results(".", 1)
            place = result["locations"][0]["physicalLocation"]
            self.assertEqual((result["level"], place["artifactLocation"]["uri"], place["region"]),
                             ("error", "src/t.py", {"startLine": 2, "startColumn": 35, "endColumn": 52}))
            [replacement] = result["fixes"][0]["artifactChanges"][0]["replacements"]
            self.assertEqual(replacement,
                             {"deletedRegion": place["region"], "insertedContent": {"text": X[1]}})

    def test_ignore_comments(self):
        first, second = TYPO.splitlines(True)
        for text, count in [(first[:-1] + " # quadtables: ignore\n" + second, 0),
                            ("<!--quadtables:ignore-next-line-->\n" + TYPO, 0),
                            (f"! quadtables: ignore-begin\n\n{TYPO}! quadtables: ignore-end\n", 0),
                            (TYPO + "# quadtables: ignore-file\n", 0),
                            ("# quadtables: ignore\n" + TYPO, 1),
                            ("# quadtables: ignore-next-line\n\n" + TYPO, 1),
                            (first[:-1] + " # quadtables: ignored\n" + second, 1),
                            (f"# quadtables: ignore-begin\n{TYPO}# quadtables: ignore-end\n{TYPO}", 1)]:
            write({"t": text})
            self.assertEqual(len(self.results("t --patch fix", count)), count, text)
            self.assertEqual(Path("fix").read_text().count("\n+x"), count, text)
        write({"t": "# quadtables: ignore-begin\n" + TYPO})
        self.assertIn("line 1: ignore-begin has no ignore-end",
                      self.quadtables("verify t", code=2).stderr)

    def test_a_baseline_survives_moved_lines_and_hides_nothing_new(self):
        write({"src/t": BOTH, "src/short": RIGHT.replace(f", {W[3]}", "")})
        self.quadtables("verify . --write-baseline known.json")
        write({"src/t": "# moved\n\n  " + BOTH})
        self.assertEqual(self.results(". --baseline known.json", 0), [])
        self.quadtables("verify t --baseline ../known.json", cwd="src")
        self.assertEqual(self.paths(".", code=1), ["src/short", "src/t"])
        for text in (BOTH + TYPO, BOTH.replace("274941", "279441")):
            write({"src/t": text})
            self.assertEqual(len(self.results(". --baseline known.json", 1)), 1)
        write({"src/t": RIGHT})
        self.assertIn("2 of the baseline no longer found",
                      self.quadtables("verify . --baseline known.json").stdout)

    def test_a_bad_baseline_is_refused_and_a_good_one_is_not_lost(self):
        write({"t": TYPO})
        self.quadtables("verify t --write-baseline known")
        good = Path("known").read_text()
        self.quadtables("verify t absent --write-baseline known", code=2)
        self.quadtables("verify t --baseline known -o known", code=2)
        self.assertEqual(Path("known").read_text(), good)
        for text, cause in [(good.replace('"version": 2', '"version": 3'), "version 3"),
                            (good[:-9], "damaged"), ("[]", "no baseline"), ("[" * 99999, "damaged")]:
            write({"known": text})
            self.assertIn(cause, self.quadtables("verify t --baseline known", code=2).stderr)


class Codes(LintCase):
    def cases(self):
        """A text, flags, the rule, what release 1.1.0 listed in a baseline, and what stands for it."""
        def columns(words):
            rows = self.rows(f"rule {words} --digits 15")
            return [row[0] for row in rows], [row[1] for row in rows]

        def arrays(x, w):
            return f"x = [{', '.join(x)}]\n" + (f"w = [{', '.join(w)}]\n" if w else "") + others

        def lines(x, w):
            return "".join(f"{node} {weight}\n" for node, weight in zip(x, w))

        def assigned(name, values):
            return "".join(f"{name}[{i}] = {value};\n" for i, value in enumerate(values))

        others = "a = 12.3456789\nb = 98.7654321\n"
        x, w = columns("log -n 12")
        lobatto = columns("legendre -n 12 --kind lobatto")
        radau = columns("legendre -n 9 --kind radau-left")
        four, seems = "log m=1 gauss n=4", "it seems to be "
        return [
            (TYPO, "", four, "0.245274941320602", "wrong-entry 0.245274941320602"),
            (lines(x[:2] + x[4:7] + x[8:], w[:2] + w[4:7] + w[8:]), "", "log m=1 gauss n=12",
             "missing: x3 to x4, x8, w3 to w4, w8; a row or an entry is left out",
             "missing-entries x3..x4 x8 w3..w4 w8"),
            (RIGHT.replace(f", {W[3]}", ""), "", four,
             "missing: w4; the table is truncated, or lacks its last row", "missing-entries w4"),
            (lines(X, W)[:-8], "", four, "the file is truncated: it ends in the middle of w4",
             "truncated-number w4"),
            (lines(X, W).replace("0.24527491", "0.24527491 "), "", four,
             "x2 is broken in two: more digits follow it", "broken-number x2"),
            (RIGHT.replace(X[2], "0.314159265358123, " + X[2]), "", four,
             "the number at line, column stands in the table and is no entry of the rule",
             "surplus-number"),
            ("\n".join(X) + "\n", "", four,
             "nodes without weights: no weights that fit these nodes were found", "missing-weights"),
            ("".join(self.quadtables("rule legendre -n 8").stdout.splitlines(True)[:-4]), "",
             "legendre gauss n=8",
             "the table is truncated: its header names all rows, and half are there", "missing-half"),
            (arrays(lobatto[0], []), "", "unjudged",
             seems + "legendre, Lobatto, N=12, but no weights that fit these nodes were found",
             "nodes-alone legendre lobatto n=12"),
            (arrays(radau[0][:6], radau[1][:6]), "", "unjudged",
             seems + "legendre, left Radau, N=9, but not all of its entries are written out",
             "partial-table legendre radau-left n=9"),
            (arrays(x[:3] + ["7.123456789", "8.23456789123"] + x[3:], w), "", "unjudged",
             seems + "log -m 1, Gauss, N=12, but too many other numbers stand among its entries",
             "crowded-table log gauss n=12"),
            (assigned("x", x) + assigned("w", w[:5] + ["0.713456789123 * t"] + w[6:]), "", "unjudged",
             seems + "log -m 1, Gauss, N=12, but a number in the place of an entry could not be read "
             "as one", "unreadable-entry log gauss n=12"),
            (arrays(lobatto[0][6:], lobatto[1][:5:-1]), "", "unjudged",
             seems + "legendre, Lobatto, N=12, but its weights are not in the order of its nodes",
             "weights-out-of-order legendre lobatto n=12"),
            (arrays(*columns("legendre -n 7 --kind kronrod")), "--kind lobatto", "unjudged",
             "it is the Kronrod rule of legendre with N=15, and --kind asks for Lobatto",
             "other-kind legendre kronrod n=15"),
            (arrays(*columns("legendre -n 31 --kind patterson")), "--kind gauss", "unjudged",
             "it is the Patterson rule of legendre with N=31, and --kind asks for Gauss",
             "other-kind legendre patterson n=31"),
            (arrays(*columns("log -n 6 --kind radau-right")), "--kind gauss --weight log -m 1",
             "unjudged", "it is the right Radau rule of log -m 1 with N=6, and --kind asks for Gauss",
             "other-kind log radau-right n=6"),
            (arrays(columns("alpert --end log --order 10")[0], []), "--weight alpert", "unjudged",
             seems + "alpert --end log --order 10, N=10, but no weights that fit these nodes were found",
             "nodes-alone alpert gauss n=10"),
            ("0.1 1.0\n", "--weight log", "unjudged",
             "two rules fit about equally well: give --weight log -m 2, or --weight log -m 3",
             "ambiguous-weight"),
            (RIGHT, "--divided-weights", "unjudged", None, "undivided-weights log gauss n=4")]

    def test_each_finding_has_its_code_and_both_versions_of_a_baseline_know_it(self):
        documented = set(re.findall(r"^\| `(\w+(?:-\w+)+)` \| (?:The|None)",
                                    (ROOT / "docs/verify.md").read_text().split("### Codes")[1], re.M))
        cases = self.cases()
        self.assertEqual({listed.split()[0] for *_, listed in cases}, documented)
        for text, flags, rule, sentence, listed in cases:
            with self.subTest(listed):
                write({"t": text})
                words = f"t --fail-on unjudged {flags}"
                self.assertIn(f'"{listed.split()[0]}"', json.dumps(self.report(words, 1)))
                self.quadtables(f"verify {words} --write-baseline 2")
                self.assertEqual(json.loads(Path("2").read_text())["findings"], {"t": {rule: [listed]}})
                write({"1": json.dumps({"format": "quadtables-baseline", "version": 1,
                                        "findings": {"t": {rule: [sentence]}}})})
                for version in "12" if sentence else "2":
                    summary = self.report(f"{words} --baseline {version}")["summary"]
                    self.assertEqual((summary["in_baseline"], summary["gone_from_baseline"]), (1, 0))

    def test_an_old_baseline_hides_no_other_gap(self):
        old = {"log m=1 gauss n=4": ["missing: w3; a row or an entry is left out"]}
        write({"t": RIGHT.replace(f", {W[3]}", ""),
               "known": json.dumps({"format": "quadtables-baseline", "version": 1,
                                    "findings": {"t": old}})})
        self.assertEqual(self.report("t --baseline known", 1)["summary"]["gone_from_baseline"], 1)

    @needs_shared
    def test_the_stored_baseline_of_the_last_release(self):
        stored = SHARED / "releases/1.1.0/stored"
        summary = self.report("tree --baseline baseline.json", cwd=stored)["summary"]
        self.assertEqual((summary["in_baseline"], summary["gone_from_baseline"]), (2, 0))


def npy(values, shape, descr="'<f8'", fortran=False, form="<d"):
    header = f"{{'descr': {descr}, 'fortran_order': {fortran}, 'shape': {shape}, }}\n".encode()
    return (b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header
            + b"".join(struct.pack(form, value) for value in values))


def npz(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(archive := io.BytesIO(), "w", method) as packed:
        for name, contents in members.items():
            with packed.open(name, "w", force_zip64=True) as member:
                member.write(contents)
    return archive.getvalue()


class Packed(LintCase):
    def stored(self, x, w):
        rows = [value for row in zip(x, w) for value in row]
        apart = {"x.npy": npy(x, (4,)), "n.npy": npy([4], (), "'<i8'", form="<q"), "w.npy": npy(w, (4,))}
        text = "".join(f"{node!r} {weight!r}\n" for node, weight in zip(x, w)).encode()
        return {"rows": npy(rows, (4, 2)), "blocks": npy(x + w, (2, 4)),
                "fortran": npy(x + w, (4, 2), fortran=True),
                "big": npy(rows, (4, 2), "'>f8'", form=">d"),
                "float": npy(rows, (4, 2), "'<f4'", form="<f"),
                "records": npy(rows, (4,), "[('x', '<f8'), ('w', '<f8')]"),
                "deflated": npz(apart), "stored": npz(apart, zipfile.ZIP_STORED),
                "gzip": gzip.compress(text[:50]) + gzip.compress(text[50:]),
                "both": gzip.compress(npy(rows, (4, 2)))}

    def test_every_form_is_read_and_none_is_patched(self):
        x, w = zip(*[map(float, row) for row in self.rows("rule log -n 4")])
        write(self.stored(x, w))
        for file in self.report(".")["files"]:
            self.assertEqual([len(rule["entries"]) for rule in file["rules"]], [8], file["path"])
        self.assertEqual(self.report(". --strict --exclude gzip")["summary"]["tables"], 9)
        write(self.stored(x, (w[0], w[1] + 1e-4, *w[2:])))
        self.assertEqual([[entry["name"] for entry in file["rules"][0]["entries"] if "severity" in entry]
                          for file in self.report(". --patch fix", 1)["files"]], [["w2"]] * 10)
        self.assertEqual(Path("fix").read_text(), "")

    def test_every_array_and_every_float_field_is_read(self):
        x, w = zip(*[map(float, row) for row in self.rows("rule log -n 4")])
        other = npy([0.5, 0.25], (2,))

        def records(descr, shape, form, rows, fortran=False):
            return npy([], shape, descr, fortran) + b"".join(struct.pack(form, *row) for row in rows)

        def forms(w):
            pairs, apart = list(zip(x, w)), npy(x, (4,)) + npy(w, (4,))
            return {"second": other + npy(x + w, (2, 4)), "apart": apart,
                    "member": npz({"a.npy": other + apart}),
                    "streams": gzip.compress(npy(x, (4,))) + bytes(3) + gzip.compress(npy(w, (4,))),
                    "mixed": records("[('n', '>i2'), ('x', '>f8'), ('', '|V3'), ('w', '>f4')]", (4,),
                                     ">hd3xf", [(1, *pair) for pair in pairs]),
                    "nested": records("""[(('t', "'"), [('s', '<U2'), ('x', '<f8')]), ('w', '<f8')]""",
                                      (4,), "<8xdd", pairs),
                    "subarrays": records("[('x', '<f8', (4,)), ('w', '<f8', (4,))]", (), "<8d", [x + w]),
                    "fortran": records("[('p', [('x', '<f8'), ('w', '<f8')], (2,))]", (1, 2), "<dd",
                                       pairs, True)}

        write(forms(w))
        self.assertEqual(self.report(". --strict")["summary"]["tables"], 8)
        write(forms((w[0], w[1] + 1e-4, *w[2:])))
        self.assertEqual([[entry["name"] for entry in file["rules"][0]["entries"] if "severity" in entry]
                          for file in self.report(".", 1)["files"]], [["w2"]] * 8)

    def test_what_is_not_read_is_named(self):
        table = npy([float(value) for row in self.rows("rule log -n 4") for value in row], (4, 2))
        archive = npz({"t.npy": table})
        for contents, part in [
                (table + b"0.5 0.25", "8 bytes after the last array"),
                (table + table[:-1], "from array 2 on (the .npy array is truncated)"),
                (table + npy([], (4,), "'|O'") + b"pickle", "array 2 (Python objects)"),
                (npy([0, 0], (), "[('z', '<c16')]") + table, "field 'z' of array 1 (of type '<c16')"),
                (npz({"t.npy": table, "n.npy": npy([4], (), "'<i8'", form="<q")}), "'n' (of type"),
                (npz({"t.npy": table, "t.txt": TYPO.encode()}), "the member 't.txt'"),
                (archive + table, f"{len(table)} bytes after the zip archive"),
                (archive * 2, f"{len(archive)} bytes before the zip archive"),
                (gzip.compress(RIGHT.encode()) + b"x", "1 byte after the compressed data")]:
            write({"t": contents})
            [file] = self.report(".")["files"]
            self.assertEqual((len(file["rules"]), len(file["unread"])), (1, 1), part)
            self.assertRegex(self.quadtables("verify t").stdout, "t: not read: .*" + re.escape(part))
        write({"t": npy([0.5], ()) + b"more"})
        self.assertIn("not read: 4 bytes", self.quadtables("verify t", code=2).stderr)
        self.assertEqual(self.report(". --allow-no-table")["summary"]["binary_files"], 1)

    def test_each_refusal_names_its_cause(self):
        array, text = npy([0.5] * 4, (4,)), gzip.compress(RIGHT.encode())
        archive = npz({"a.npy": array}, zipfile.ZIP_STORED)
        cases = [(array[:-1], "truncated"), (array[:20], "header"), (npy([], (1 << 62, 4)), "truncated"),
                 (npy([], (4,), "'|O'"), "float64"), (text[:-9], "truncated"),
                 (text[:-8] + b"\0" * 8, "damaged"), (archive[:-30], "damaged"),
                 (archive.replace(b"\xe0", b"\xe1"), "damaged"),
                 (gzip.compress(bytes(1 << 20)) * 65, "limit of 64 MiB"),
                 (npz({"xl/workbook.xml": b""}), "CSV"), (npz({"a.c": b""}), "zip archive"),
                 (b"\x89HDF\r\n\x1a\n", "h5dump"), (b"%PDF-1.4", "PDF"), (b"\x7fELF\2", "compiled")]
        write({f"t{index}": contents for index, (contents, _) in enumerate(cases)})
        files = self.report(shlex.join(f"t{index}" for index in range(len(cases))), 2)["files"]
        for file, (_, cause) in zip(files, cases, strict=True):
            self.assertIn(cause, file["error"], file["path"])


if __name__ == "__main__":
    main()
