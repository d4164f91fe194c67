"""Tables, typed and in files as spreadsheets, R and people save them."""
import json
import re
import subprocess
import unittest

from harness import ToolTest

PLAIN = "time,survival\n0,1\n150,0.965\n1200,0.38\n"
KNOTS = "0 1; 150 0.965; 1200 0.38"
STUDY = "survival-quantile --n 20 --length 500 --repetitions 100"


class Tables(ToolTest):
    def write(self, content):
        (self.folder / "my data.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return "'my data.csv'"

    def test_forms_that_mean_the_same(self):
        typed = self.answer(f"{STUDY} 'knots={KNOTS}'")
        self.assertEqual(typed["parameters"]["knots"], KNOTS)
        for content in [
            PLAIN,
            PLAIN.rstrip(),
            PLAIN.split("\n", 1)[1],
            PLAIN.replace("\n", "\r\n").encode("utf-8-sig") + b"\x1a",
            PLAIN.replace("\n", "\r"),
            PLAIN.replace(",", "\t").encode("utf-16"),
            PLAIN.encode("utf-16-be"),
            PLAIN.encode("utf-32"),
            PLAIN.replace("time", "dur\u00e9e").encode("cp1252"),
            PLAIN.replace(",", ",\t"),
            PLAIN.replace(",", "\u00a0| "),
            PLAIN.replace(",", "   "),
            PLAIN.replace("\n", ",,\n") + ",,,\n\n",
            "sep=;\n" + PLAIN.replace(",", ";").replace(".", ","),
            "Pilot study, spring\n2024 data; final\n\n" + PLAIN.replace("\n150", "\n\n# rechecked\n150"),
            re.sub(r"[^,\n]+", r'"\g<0>"', PLAIN).replace("time", 'time,\n""cycles""'),
            '"","time","survival"\n"1",0,1\n"2",150,0.965\n"3",1200,0.38\n',
            '"time" "survival"\n"1" 0 1\n"2" 150 0.965\n"3" 1200 0.38\n',
            ",time,survival\n0,0,1\n1,150,0.965\n2,1200,0.38\n",
            'time,survival\n0,100%\n150,96.5 %\n"1,200",38%\n',
            "time;survival\n0;1\n150;0,965\n1.200,0;0,38\n",
            "time;survival\n0;1\n1,5E+02;,965\n1\u202f200;0,38\n",
        ]:
            with self.subTest(content):
                row = self.answer(f"{STUDY} knots={self.write(content)}")
                self.assertTrue(row["parameters"]["knots"].startswith(KNOTS + ", from my data.csv"), row["parameters"])
                self.assertEqual(row["probability"], typed["probability"])

    def test_one_column(self):
        for content, mean in [
            ("x\n1,5\n2\n\u22120,5\n", 1),
            ("body weight\n1.5\n2.5\n", 2),
            ("1\n2\n6\n", 3),
            ("weight,\n1.5,\n2.5,\n", 2),
            ("Pilot\n\nweight\n1.5\n2.5\n", 2),
            ("id,Y\n1,1.5\n2,3.5\n", 2.5),
            ("event\nTRUE\nfalse\nTrue\nTRUE\n", 0.75),
        ]:
            with self.subTest(content):
                self.assertEqual(self.answer(f"mean --apply-to {self.write(content)}")["estimate"], mean)

    def test_no_value_and_no_column_is_passed_over_unseen(self):
        for content, cause in [
            ("weight\nabout 1.5\n2\n3\n", '"about 1.5" is not a number'),
            ("weight\n\uff11\n2\n3\n", "line 2"),
            ("id,weight\n1,1.5\n2,3.5\n", "takes the column y"),
            ("1 1.5\n2 3.5\n", "takes the column y"),
        ]:
            with self.subTest(content):
                self.assert_refused(f"mean --apply-to {self.write(content)}", cause)
        self.assert_refused("cox --apply-to '1 1; 2 0'", "time, event and arm")

    def test_what_is_unclear_is_refused_by_its_cause(self):
        for content, *causes in [
            ("", "no row of numbers"),
            ("time,survival\n", "no row of numbers"),
            ("0,1\n150,0\n", "decimal commas", "add a first line"),
            ("time;survival\n0;1\n1.200;0\n", "line 3, column 1", "1.2 or 1200"),
            ('time,survival\n0,1\n"1,200",0\n', "line 3, column 1", "1200 or 1.2"),
            ("time;survival\n0;1\n150;0,9\n300;0.8\n", "line 4", "decimal mark"),
            (PLAIN.replace("0.965", "NA"), "line 3, column 2", "missing"),
            (PLAIN.replace("150", "#N/A"), "line 3, column 1", "missing"),
            (PLAIN.replace("150", ""), "line 3, column 1", "missing"),
            ("NA,1\n150,0.9\n300,0.8\n", "line 1, column 1", "missing"),
            (PLAIN.replace("0,1", "0 h,1"), "line 2", '"0 h" is not a number'),
            (PLAIN.replace("0.38", "1e999"), "line 4", "not a number"),
            (PLAIN + "Total,2.345\n", "line 5", "not a number"),
            (PLAIN + "1500\n", "line 5 has 1 value"),
            (PLAIN.replace("0.965", "0,965"), "line 3 has 3 values"),
            (b"PK\x03\x04\x14\x00", "save the sheet as CSV"),
            (PLAIN.encode("utf-16")[:-1], "cut short"),
            ("x," * 2000 + "x\n" + "1," * 2000 + "1\n", "more than 1000 columns"),
        ]:
            with self.subTest(content[:60]):
                self.assert_refused(f"{STUDY} knots={self.write(content)}", "my data.csv", *causes)
        self.assert_refused(STUDY + " knots=absent.csv", "absent.csv", "No such file")
        self.assert_refused(STUDY + " knots=.", "directory")

    def test_your_own_data_need_no_generator(self):
        self.assertEqual(self.answer("survival-quantile quantile=0.9 --apply-to '1 1; 2 1; 3 1'")["estimate"], 3)
        self.assertAlmostEqual(self.answer("resample --apply-to '1; 2; 6'")["estimate"], 3, 1)

    def test_a_table_from_a_pipe(self):
        process = self.start("mean --apply-to /dev/stdin", stdin=subprocess.PIPE)
        self.assertEqual(json.loads(process.communicate("1\n2\n6\n")[0])["estimate"], 3)

    def test_a_saved_sample_gives_its_interval_again(self):
        sample = self.answer("cox --n 40 --sample 3")
        columns = sample.pop("columns")
        saved = self.text("cox --n 40 --sample 3 --format csv")
        self.assertEqual(self.answer(f"cox --apply-to {self.write(saved)}"), sample)
        shuffled = "id,ARM,time,event\n" + "".join(
            f"{i},{columns['arm'][i]},{columns['time'][i]},{columns['event'][i]}\n" for i in range(40))
        self.assertEqual(self.answer(f"cox --apply-to {self.write(shuffled)}"), sample)
        self.assert_refused(f"cox --apply-to {self.write(shuffled.replace('event', 'status'))}", "time, event, arm")


if __name__ == "__main__":
    unittest.main()
