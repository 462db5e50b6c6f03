// Imported before any schema is made: zod would otherwise try `new Function`, which the content policy reports.
import { config } from 'zod';

config({ jitless: true });
