"""A base case for `campaign` and `refine`: a viscous drop, three cells in radius."""
import configparser
import csv
import json
import re

TABLE = """campaign,We,Re,theta_deg,beta_reference,beta_rerun,note
1,2,20,90,2,,=1+1
1,30,60,90,3,3.5,"a ""b"", c"
2,10,40,120,2.5,,$(date) <&>
2,30,60,90,4,,-5
"""


class Bench:
    """A coarse base case, a table, and the folder that they fill."""

    def __init__(self, lamella, root, folder, env):
        self.lamella, self.env = lamella, env
        self.case, self.table = folder / "base.ini", folder / "table.csv"
        self.out = folder / "my 'study' & $(more)"
        text = (root / "cases/impact.ini").read_text()
        for key, value in {"nx": 46, "nz": 12, "grading_z": 4}.items():
            text = re.sub(rf"(?m)^{key} = \S+", f"{key} = {value}", text)
        self.case.write_text(text + "[numbers]\nRe = 20\nWe = 5\n")
        self.table.write_text(TABLE)
        self.command = ["campaign", self.table, "--case", self.case, "-o", self.out]

    def campaign(self, *arguments, table=None, **options):
        if table:
            self.table.write_text(table)
        return self.lamella(*self.command, *arguments, env=self.env, **options)

    def refine(self, factors, *arguments, **options):
        return self.lamella("refine", self.case, "-o", self.out, "--factors", factors, *arguments,
                            env=self.env, **options)

    def column(self, name, file="results.csv"):
        with open(self.out / file, newline="") as stream:
            return [row[name] for row in csv.DictReader(stream)]

    def numbers(self, name, file="results.csv"):
        return [float(cell) for cell in self.column(name, file)]

    def summaries(self):
        return [json.loads((self.out / run / "summary.json").read_text())
                for run in self.column("run_folder")]

    def key(self, row, section, key):
        case = configparser.ConfigParser(inline_comment_prefixes="#")
        case.read(self.out / self.column("run_folder")[row] / "case.ini")
        return float(case[section][key])


def started(result):
    return re.findall(r"(?m)^(\S+): run \d+ of", result.stderr)
